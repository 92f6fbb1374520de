package dev.rowan.internal.hub.page;

import static dev.rowan.internal.hub.words.Sentences.say;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.config.Contact;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Fault;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Records;
import dev.rowan.internal.hub.model.Step;
import dev.rowan.internal.hub.model.Visit;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.web.Refusal;
import dev.rowan.internal.web.Request;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can be seen of one incident or fault, and done about it, from the page and from a link alike. */
public final class Answers {
    private static final int LONGEST_NOTE = 2000;

    private final Desk desk;

    public Answers(Desk desk) {
        this.desk = desk;
    }

    void sendCard(Request request, Access access) throws IOException {
        Instant now = Instant.now();
        ObjectNode page = Json.object().put("old", desk.isOld() ? say("board.old") : null);
        access.incident()
                .ifPresent(incident -> page.set(
                        "incident",
                        Records.write(IncidentCard.of(incident, access.who(), access.key(), now, desk.isOld()))));
        access.fault()
                .ifPresent(fault -> page.set(
                        "fault",
                        Records.write(FaultCard.of(
                                fault, access.speaksForAll(desk.file().config()), false, now))));
        request.send(page);
    }

    /** The address in a message. A person takes the incident by it, and a program that does not follow incidents ends it. */
    void acknowledge(Request request, Access access) throws Store.Failure, InterruptedException {
        if (access.fault().isPresent()) {
            see(request, access);
            return;
        }
        Delivery message = access.link().orElseThrow();
        boolean follows = desk.file()
                .contact(message.key())
                .map(Contact::updates)
                .orElse(!message.channel().equals("webhook"));
        Step.Answer answer = desk.step(
                access.theIncident(),
                follows
                        ? Step.of(Step.What.TAKE, access.who(), access.key(), sentTo(access))
                        : Step.of(Step.What.ACKNOWLEDGE, access.who(), access.key(), message.news()));
        // A phone would show anything but success as an error, and try again.
        request.reply(200, answer == Step.Answer.DONE ? "acknowledged" : objection(answer, access));
    }

    void see(Request request, Access access) throws Store.Failure {
        Fault fault = access.fault().orElseThrow(Refusal::notFound);
        if (access.speaksForAll(desk.file().config())) {
            desk.see(fault, access.who());
        }
        request.reply(200, "acknowledged");
    }

    void take(Request request, Access access) throws Store.Failure, InterruptedException {
        carryOut(request, access, Step.of(Step.What.TAKE, access.who(), access.key(), seen(request, access)));
    }

    void handBack(Request request, Access access) throws Store.Failure, InterruptedException {
        carryOut(request, access, Step.of(Step.What.HAND_BACK, access.who(), access.key(), seen(request, access)));
    }

    /** A program may send no body, and then says that the person was helped. */
    void close(Request request, Access access) throws Store.Failure, InterruptedException {
        JsonNode body = request.jsonIfAny();
        String outcome = body.path("outcome")
                .asText(Step.OUTCOMES.get(0))
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace(' ', '_');
        String note = body.path("note").asText("").strip();
        if (!Step.OUTCOMES.contains(outcome)) {
            throw new Refusal(400, say("answer.outcome", "outcomes", String.join(", ", Step.OUTCOMES)));
        } else if (note.length() > LONGEST_NOTE) {
            throw new Refusal(400, say("answer.long_note", "count", LONGEST_NOTE));
        }
        carryOut(
                request,
                access,
                new Step(
                        Step.What.CLOSE,
                        access.who(),
                        access.key(),
                        seen(request, access),
                        outcome,
                        note.isEmpty() ? null : note,
                        null));
    }

    /** A page says what it showed. A program has seen whatever was sent to it. */
    private static int seen(Request request, Access access) {
        return request.jsonIfAny().path("seen").asInt(sentTo(access));
    }

    /** The latest news that has been sent to the contact whose link this is. */
    private static int sentTo(Access access) {
        return access.link()
                .map(own -> access.theIncident().told().stream()
                        .filter(other -> other.key().equals(own.key()) && other.isSent())
                        .mapToInt(Delivery::news)
                        .reduce(own.news(), Math::max))
                .orElse(1);
    }

    private void carryOut(Request request, Access access, Step step) throws Store.Failure, InterruptedException {
        Step.Answer answer = desk.step(access.theIncident(), step);
        boolean asWished = answer == Step.Answer.DONE || (answer == Step.Answer.CLOSED && isOwnEnding(access, step));
        request.reply(asWished ? 200 : 409, asWished ? "done" : objection(answer, access));
    }

    /** Closing twice is no error, but someone whose outcome or note is not the one that was kept must learn that. */
    private boolean isOwnEnding(Access access, Step step) throws Store.Failure {
        return desk.incident(access.theIncident().id())
                .filter(ended -> step.who().equals(ended.stateLine().who())
                        && (ended.test() || Objects.equals(step.outcome(), ended.outcome())))
                .isPresent();
    }

    private String objection(Step.Answer answer, Access access) throws Store.Failure {
        return switch (answer) {
            case TAKEN ->
                say(
                        "answer.taken",
                        "who",
                        desk.incident(access.theIncident().id())
                                .flatMap(Incident::takenBy)
                                .orElse(say("answer.unnamed")));
            case CLOSED -> say("answer.closed");
            case UNSEEN -> say("answer.unseen");
            case DONE, UNKNOWN -> say("answer.unknown");
        };
    }

    void sendPhoto(Request request, Access access) throws Store.Failure {
        Alert alert = access.theIncident()
                .gravest(any -> any.photo() != null && any.taskId() != null)
                .orElseThrow(Refusal::notFound);
        sendPhoto(request, Objects.requireNonNull(alert.taskId()), alert.photo());
    }

    private void sendPhoto(Request request, long task, @Nullable String name) throws Store.Failure {
        request.send(
                "image/jpeg",
                desk.store().photo(task, Objects.requireNonNullElse(name, "")).orElseThrow(Refusal::notFound));
    }

    void sendPlan(Request request, Access access) throws IOException, Store.Failure {
        Incident incident = access.theIncident();
        request.send(
                incident.gravest(alert -> alert.x() != null).isPresent()
                        ? desk.store().plan(incident.home())
                        : Json.object());
    }

    void sendSuspect(Request request, Access access) throws Store.Failure {
        sendPhoto(
                request,
                Long.parseLong(request.part("task")),
                suspect(request, access).photo());
    }

    void markThing(Request request, Access access) throws Store.Failure {
        desk.store()
                .markThing(
                        Long.parseLong(request.part("task")),
                        suspect(request, access).number());
        request.reply(200, "done");
    }

    /** The address names the search too, so that a later one's suspect is never taken for the one that was shown. */
    private static Visit.Suspect suspect(Request request, Access access) {
        return Stream.ofNullable(access.theIncident().search())
                .filter(visit -> visit.taskId() == Long.parseLong(request.part("task")))
                .flatMap(visit -> visit.suspects().stream())
                .filter(suspect -> suspect.number() == Integer.parseInt(request.part("number")))
                .findFirst()
                .orElseThrow(() -> new Refusal(404, say("answer.unknown")));
    }
}
