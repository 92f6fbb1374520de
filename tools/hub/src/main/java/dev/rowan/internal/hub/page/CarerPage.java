package dev.rowan.internal.hub.page;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.web.Account;
import dev.rowan.internal.web.Logins;
import dev.rowan.internal.web.Refusal;
import dev.rowan.internal.web.Request;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;

/** The carer's page, and what it asks and does. */
public final class CarerPage {
    private static final int LONGEST_NAME = 60;

    private final Desk desk;
    private final Logins logins;
    private final Supplier<String> metrics;
    private final Supplier<Optional<String>> trouble;

    /** The trouble is what is wrong with the hub itself, if anything is. */
    public CarerPage(Desk desk, Logins logins, Supplier<String> metrics, Supplier<Optional<String>> trouble) {
        this.desk = desk;
        this.logins = logins;
        this.metrics = metrics;
        this.trouble = trouble;
    }

    void sendHealth(Request request) {
        Optional<String> wrong = trouble.get();
        request.reply(wrong.isEmpty() ? 200 : 503, wrong.orElse("ok"));
    }

    void sendMetrics(Request request) {
        request.send("text/plain; version=0.0.4; charset=utf-8", metrics.get().getBytes(StandardCharsets.UTF_8));
    }

    void logIn(Request request) {
        JsonNode body = request.json();
        boolean right = logins.logIn(
                request, body.path("name").asText(), body.path("password").asText());
        request.reply(right ? 200 : 401, right ? "done" : "The name or the password is wrong.");
    }

    void logOut(Request request) {
        logins.logOut(request);
        request.reply(200, "done");
    }

    void sendBoard(Request request) throws IOException, Store.Failure {
        Account carer = request.account();
        request.send(desk.board(carer, request.parameter("search"))
                .put("carer", carer.name().isEmpty() ? null : carer.name())
                .put("logged_in", logins.exist())
                .put("trouble", trouble.get().orElse(null)));
    }

    void check(Request request) throws Store.Failure {
        desk.store().checkOn(ownHome(request));
        request.reply(200, "done");
    }

    void test(Request request) throws Store.Failure {
        desk.testAlarm(ownHome(request), who(request));
        request.reply(200, "done");
    }

    void acknowledge(Request request) throws Store.Failure, InterruptedException {
        desk.acknowledge(ownAlert(request), who(request));
        request.reply(200, "done");
    }

    void acknowledgeByLink(Request request) throws Store.Failure, InterruptedException {
        JsonNode alert = linkedAlert(request);
        desk.acknowledge(alert, alert.path("contact").asText());
        request.reply(200, "acknowledged");
    }

    static void leadToLink(Request request) {
        request.setHeader("Location", "../" + request.part("token"));
        request.reply(303, "nothing was acknowledged; that takes a POST");
    }

    void sendPhoto(Request request, JsonNode alert) throws Store.Failure {
        request.send("image/jpeg", desk.store().photoOf(alert).orElseThrow(Refusal::notFound));
    }

    void sendPlan(Request request, JsonNode alert) throws IOException, Store.Failure {
        request.send(alert.has("x") ? desk.store().plan(alert.path("home").asText()) : Json.object());
    }

    JsonNode ownAlert(Request request) throws Store.Failure {
        return desk.alert(request.account(), Long.parseLong(request.part("id"))).orElseThrow(CarerPage::notTheirs);
    }

    JsonNode linkedAlert(Request request) throws Store.Failure {
        return desk.alertOfLink(request.part("token"))
                .orElseThrow(() ->
                        new Refusal(404, "This link is wrong or has expired. Use the one in the latest message."));
    }

    private static String ownHome(Request request) {
        return Optional.of(request.json().path("home").asText())
                .filter(request.account()::mayReach)
                .orElseThrow(CarerPage::notTheirs);
    }

    private static Refusal notTheirs() {
        return new Refusal(404, "that is not one of your homes or alerts");
    }

    private static String who(Request request) {
        String typed =
                request.json().path("who").asText("").replaceAll("\\p{Cc}", " ").strip();
        return !request.account().name().isEmpty()
                ? request.account().name()
                : (typed.isEmpty() || typed.length() > LONGEST_NAME) ? "A carer" : typed;
    }
}
