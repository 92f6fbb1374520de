package dev.rowan.internal.hub.words;

import static dev.rowan.internal.hub.words.Sentences.part;
import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Line;
import dev.rowan.internal.hub.model.Visit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** An incident in plain words. Messages and the page tell it alike. */
public record Story(Incident incident, Times times) {
    /** A robot's trouble matters to a carer only if nothing else is known. */
    private static final int WORTH_TELLING = 200;

    private static final int MOST_OTHERS = 4;

    public static Story of(Incident incident, Instant now) {
        return new Story(incident, new Times(incident.leadAlert().zone(), now));
    }

    public AlertWords wordsOf(Line line) {
        return new AlertWords(incident.alertOf(line), times);
    }

    /** Whom it is about, as far as that is known. */
    public Optional<String> who(Line line) {
        Alert alert = incident.alertOf(line);
        return part(alert.name())
                .or(() -> part(alert.lookingFor()))
                .or(() -> incident.gravest(other -> other.name() != null).flatMap(other -> part(other.name())))
                .or(() -> part(incident.resident()));
    }

    /** All that is known besides one line's headline, with the other things that have happened. */
    public List<String> details(Line line) {
        List<String> details = new ArrayList<>(wordsOf(line).details());
        Set<String> told = new HashSet<>(Set.of(wordsOf(line).headline()));
        incident.timeline().stream()
                .filter(other -> other.alert() != null && (other.loud() || other.gravity() >= WORTH_TELLING))
                .sorted(Comparator.comparing(Line::loud)
                        .thenComparing(Line::gravity)
                        .reversed())
                .filter(other -> told.add(wordsOf(other).headline()))
                .limit(MOST_OTHERS)
                .forEachOrdered(other -> details.add(
                        say("detail.also", "headline", wordsOf(other).headline(), "time", times.clock(other.at()))));
        told.forEach(headline -> details.remove(say("detail.why", "cause", headline)));
        int presses = incident.timeline().stream()
                .filter(other -> other.isOf("sos"))
                .mapToInt(Line::times)
                .sum();
        if (presses > 1) {
            details.add(say("detail.presses", "count", presses));
        }
        return details;
    }

    /** Who is going, or how it ended. */
    public String state() {
        Line line = incident.stateLine();
        String key =
                switch (line.what()) {
                    case ALERT -> "state.open";
                    case TAKEN -> "state.taken";
                    case HANDED_BACK -> "state.handed_back";
                    case OVERDUE -> "state.overdue";
                    case CLOSED -> "state.closed";
                };
        return say(key, "who", part(line.who()).orElse(""), "time", times.clock(line.at()), "outcome", outcome());
    }

    public String outcome() {
        return say("outcome." + incident.outcome());
    }

    public Optional<String> note() {
        return part(incident.note()).map(note -> say("state.note", "note", note));
    }

    /** One line of the timeline, without its time. */
    public String entry(Line line) {
        if (line.what() != Line.What.ALERT) {
            return say(
                    "line." + line.what().name().toLowerCase(Locale.ROOT),
                    "who",
                    part(line.who()).orElse(""),
                    "outcome",
                    outcome());
        }
        Alert alert = incident.alertOf(line);
        String headline = wordsOf(line).headline();
        if (incident.timeline().stream()
                .anyMatch(earlier -> earlier.news() < line.news() && alert.equals(earlier.alert()))) {
            return say("line.photo");
        } else if (alert.isRobotsTrouble()) {
            return "sos".equals(alert.cause())
                    ? say("trouble." + alert.kind())
                    : headline + ". " + say("trouble." + alert.kind());
        }
        return line.times() > 1 ? say("line.times", "headline", headline, "count", line.times()) : headline;
    }

    /** How a search is going, or what it came to. */
    public static String ofVisit(Visit visit, Times times) {
        String key =
                visit.isUnderWay() || visit.outcome() == null || visit.state().equals("failed")
                        ? "search." + visit.state()
                        : "search." + visit.outcome();
        if (key.equals("search.ok")) {
            key += visit.doubtful() ? ".doubtful" : visit.room() == null ? ".nowhere" : "";
        }
        return say(
                Sentences.has(key) ? key : "search.failed",
                "percent",
                visit.percent(),
                "name",
                part(visit.name()).orElse(say("search.someone")),
                "room",
                AlertWords.room(Objects.requireNonNullElse(visit.room(), "")),
                "time",
                times.clock(visit.at()));
    }
}
