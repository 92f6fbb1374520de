package dev.rowan.internal.hub.page;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.hub.model.Records;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.hub.words.Sentences;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.web.Account;
import dev.rowan.internal.web.Logins;
import dev.rowan.internal.web.Refusal;
import dev.rowan.internal.web.Request;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The carer's page, and what it asks and does. */
public final class CarerPage {

    private final Desk desk;
    private final Logins logins;
    private final Condition condition;

    public CarerPage(Desk desk, Logins logins, Condition condition) {
        this.desk = desk;
        this.logins = logins;
        this.condition = condition;
    }

    void sendHealth(Request request) {
        List<String> troubles = condition.troubles(Account.UNNAMED);
        request.reply(troubles.isEmpty() ? 200 : 503, troubles.isEmpty() ? "ok" : String.join("\n", troubles));
    }

    void sendMetrics(Request request) {
        if (!request.account().scope().isEmpty()) {
            throw new Refusal(403, Sentences.say("answer.all_homes"));
        }
        request.send(
                "text/plain; version=0.0.4; charset=utf-8", condition.metrics().getBytes(StandardCharsets.UTF_8));
    }

    void logIn(Request request) {
        JsonNode body = request.json();
        boolean right = logins.logIn(
                request, body.path("name").asText(), body.path("password").asText());
        request.reply(right ? 200 : 401, right ? "done" : Sentences.say("answer.login"));
    }

    void logOut(Request request) {
        logins.logOut(request);
        request.reply(200, "done");
    }

    /** The page's own words, as a script. */
    static void sendWords(Request request) {
        request.send(
                "text/javascript; charset=utf-8",
                ("export default " + Json.tree(Sentences.under("page.")) + ";").getBytes(StandardCharsets.UTF_8));
    }

    void sendBoard(Request request) throws IOException, Store.Failure {
        String search = request.parameter("search");
        BoardCard.Reader reader =
                new BoardCard.Reader(request.account(), Access.nameOf(request), logins.exist(), search);
        request.send(Records.write(BoardCard.of(desk.board(request.account(), search), reader, condition)));
    }

    void sendHistory(Request request) throws Store.Failure {
        byte[] csv = HistoryFile.of(desk.history(request.account()));
        request.setHeader("Content-Disposition", "attachment; filename=\"incidents.csv\"");
        request.send("text/csv; charset=utf-8", csv);
    }

    void check(Request request) throws Store.Failure {
        boolean going = desk.store().checkOn(Access.homeIn(request));
        request.reply(going ? 200 : 409, going ? "done" : Sentences.say("answer.no_robot"));
    }

    void test(Request request) throws Store.Failure {
        desk.testAlarm(Access.homeIn(request), Access.nameOf(request));
        request.reply(200, "done");
    }
}
