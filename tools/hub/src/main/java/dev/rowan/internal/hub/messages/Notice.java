package dev.rowan.internal.hub.messages;

import static dev.rowan.internal.hub.words.Sentences.part;
import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.config.Contact;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Line;
import dev.rowan.internal.hub.words.AlertWords;
import dev.rowan.internal.hub.words.Story;
import dev.rowan.internal.hub.words.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message as every channel says it.
 *
 * @param alert what it is mainly about
 * @param body its lines below the title
 * @param urgent whether it is an alarm
 * @param link the page that it opens, or null if there is none
 * @param button what answering it is called, or null if there is nothing to answer
 * @param round how many times this contact's turn has come before
 */
public record Notice(
        Alert alert,
        @Nullable Incident incident,
        String title,
        List<String> body,
        boolean urgent,
        @Nullable String link,
        @Nullable String button,
        int round) {
    /** A fault, a note or a test. */
    public static Notice ofAlert(Alert alert, @Nullable String link, int round) {
        AlertWords words = new AlertWords(alert, new Times(alert.zone(), Instant.now()));
        List<String> body = new ArrayList<>(words.details());
        body.addAll(whereAndWhen(words));
        return new Notice(
                alert,
                null,
                atHome(round > 0 ? say("title.again", "headline", words.headline()) : words.headline(), words),
                body,
                alert.urgent(),
                link,
                alert.kind().equals("note") ? null : say("button.seen"),
                round);
    }

    /** An alarm, or news of an incident, for one contact. */
    public static Notice ofIncident(Incident incident, Contact contact, Delivery delivery, String link) {
        Story story = Story.of(incident, Instant.now());
        boolean toTaker =
                incident.state() == Incident.State.TAKEN && incident.isTaker(delivery.contact(), delivery.key());
        Line focus = focusOf(incident, contact, delivery, toTaker);
        AlertWords words = story.wordsOf(focus);
        boolean ofState = incident.state() == Incident.State.CLOSED
                || (incident.state() == Incident.State.TAKEN && !toTaker && !delivery.urgent());
        List<String> body = new ArrayList<>();
        if (incident.stateLine().what() != Line.What.ALERT) {
            body.add(story.state());
            story.note().ifPresent(body::add);
        }
        if (ofState) {
            body.add(say("message.about", "headline", words.headline()));
        }
        story.who(focus).ifPresent(name -> body.add(say("message.who", "name", name)));
        body.addAll(whereAndWhen(words));
        if (incident.state() != Incident.State.CLOSED) {
            body.addAll(story.details(focus));
        }
        String title = say(
                titleKey(incident, delivery, focus, ofState),
                "headline",
                words.headline(),
                "who",
                part(incident.takenBy().orElse("")).orElse(""),
                "outcome",
                story.outcome());
        String button = incident.state() == Incident.State.OPEN
                ? say(incident.test() ? "button.seen" : "button.going")
                : toTaker ? say("button.got_it") : null;
        return new Notice(
                words.alert(), incident, atHome(title, words), body, delivery.urgent(), link, button, delivery.round());
    }

    /** A message for news is about that news, and any other about the worst that is known. A program is not told again of what it has acknowledged. */
    private static Line focusOf(Incident incident, Contact contact, Delivery delivery, boolean toTaker) {
        boolean forLoudNews = incident.state() == Incident.State.TAKEN
                || (delivery.round() == 0
                        && incident.loudLine().news() > incident.stateLine().news());
        if (delivery.urgent() && forLoudNews) {
            return incident.loudLine();
        } else if (!contact.updates()) {
            return incident.unacknowledgedLine();
        }
        return toTaker && incident.alertLine().news() > incident.takerSeen()
                ? incident.alertLine()
                : incident.leadLine();
    }

    private static String titleKey(Incident incident, Delivery delivery, Line focus, boolean ofState) {
        if (ofState) {
            return incident.state() == Incident.State.CLOSED ? "title.closed" : "title.taken";
        } else if (!delivery.urgent()) {
            return "title.news";
        } else if (incident.state() == Incident.State.TAKEN) {
            String kind = incident.alertOf(focus).kind();
            boolean again = incident.alertOf(focus).at() != null
                    && incident.timeline().stream().anyMatch(line -> line.news() < focus.news() && line.isOf(kind));
            return again ? "title.pressed" : "title.worse";
        }
        return incident.stateLine().what() != Line.What.ALERT
                ? "title.reopened"
                : delivery.round() > 0 ? "title.again" : "title.first";
    }

    private static String atHome(String title, AlertWords words) {
        return words.home()
                .map(home -> say("title.at_home", "title", title, "home", home))
                .orElse(title);
    }

    private static List<String> whereAndWhen(AlertWords words) {
        String time = words.times().dated(words.alert().happenedAt()) + " ("
                + words.times().place() + ")";
        return Stream.concat(
                        words.place().map(place -> say("message.where", "place", place)).stream(),
                        Stream.of(say("message.when", "time", time)))
                .toList();
    }

    /** Mere maintenance and news wake nobody. */
    boolean isQuiet() {
        return !urgent && !alert.isEveryHomes() && !alert.kind().equals("bridge_lost");
    }

    Optional<String> acknowledge() {
        return Optional.ofNullable(link).map(page -> page + "/acknowledge");
    }

    Optional<String> close() {
        return Optional.ofNullable(link).filter(page -> incident != null).map(page -> page + "/close");
    }

    Optional<String> photo() {
        return Optional.ofNullable(link)
                .filter(page -> incident != null
                        && incident.gravest(any -> any.photo() != null).isPresent())
                .map(page -> page + "/photo");
    }

    /** What opening its link is called. */
    String opening() {
        return say(photo().isPresent() ? "button.photo" : "button.open");
    }

    String text() {
        return title + "\n" + String.join("\n", body);
    }
}
