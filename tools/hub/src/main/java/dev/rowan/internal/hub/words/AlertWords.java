package dev.rowan.internal.hub.words;

import static dev.rowan.internal.hub.words.Sentences.part;
import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.model.Alert;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One alert in plain words, with no coordinates, no names of tables and no doubtful quotation. */
public record AlertWords(Alert alert, Times times) {
    private static final Pattern COORDINATES = Pattern.compile(" (at|near) \\(-?[\\d.]+, -?[\\d.]+\\)");

    /** An answer that means nothing without its question. */
    private static final Pattern BARE_ANSWER = Pattern.compile("(?i)(yes|yeah|no)\\W*");

    /** The robot puts into brackets what it describes, and does not quote. */
    private static final Pattern DESCRIPTION = Pattern.compile("\\(([^()]+)\\)");

    private static final String UNCLEAR = "unclear";

    public String headline() {
        String key = "headline." + alert.kind();
        if (alert.isRobotsTrouble()) {
            return cause().orElse(say("headline.unchecked"));
        } else if (isDoubt()) {
            return say("headline.doubt");
        } else if (alert.kind().equals("reported")) {
            return reason().orElse(say("headline.deleted"));
        }
        return Stream.of(alert.onFloor() ? ".on_floor" : "", alert.onlyHeard() ? ".only_heard" : "", "")
                .sorted(Comparator.comparing(String::isEmpty))
                .map(key::concat)
                .filter(Sentences::has)
                .findFirst()
                .map(Sentences::say)
                .orElseGet(() -> say("headline.other", "kind", spoken(alert.kind())));
    }

    /** Everyone whom the search found is fine, and something is left over. */
    private boolean isDoubt() {
        return alert.kind().equals("reported") && "find_person".equals(alert.mission()) && "ok".equals(alert.outcome());
    }

    private static String spoken(String name) {
        return part(name.replace('_', ' ')).orElse("");
    }

    private Optional<String> reason() {
        return part(COORDINATES.matcher(alert.reason()).replaceAll("").replace("zigbee2mqtt/", ""))
                .map(Sentences::capitalised);
    }

    /** The event behind it. If a sensor has taken that back since, it says so. */
    private Optional<String> cause() {
        return Optional.ofNullable(alert.cause()).map(cause -> {
            String key = "cause." + cause;
            String event = Sentences.has(key) ? say(key) : Sentences.capitalised(spoken(cause));
            return alert.takenBackAt() == null
                    ? event
                    : say(
                            Sentences.has(key + ".taken_back") ? key + ".taken_back" : "cause.other.taken_back",
                            "event",
                            event,
                            "time",
                            times.clock(alert.takenBackAt()));
        });
    }

    /** What is known besides the headline, a sentence each. */
    public List<String> details() {
        List<String> details = new ArrayList<>();
        if (alert.isRobotsTrouble()) {
            details.add(say("trouble." + alert.kind()));
        } else if (Sentences.has("detail." + alert.kind())) {
            details.add(say("detail." + alert.kind()));
        } else if (!alert.urgent() || alert.kind().equals("test")) {
            reason().ifPresent(details::add);
        } else if (alert.id() < 0) {
            details.add(say("detail.outage"));
        }
        if (isDoubt()) {
            details.add(say("detail.asked_fine"));
        }
        if (alert.ofSuspect() || isDoubt()) {
            details.add(say(alert.ofSuspect() ? "detail.suspect" : "detail.unsearched"));
        } else if (alert.urgent()) {
            if (alert.inNeed() > 1) {
                details.add(say("detail.people", "count", alert.inNeed()));
            }
            heard().ifPresent(details::add);
        }
        cause().filter(cause -> alert.urgent() && !alert.isRobotsTrouble() && alert.at() == null)
                .ifPresent(cause -> details.add(say("detail.why", "cause", cause)));
        return details;
    }

    /** The words that are sure, or else what the robot says of the sound. */
    private Optional<String> heard() {
        String heard = Objects.requireNonNullElse(alert.heard(), "");
        List<String> sounds = DESCRIPTION
                .matcher(heard)
                .results()
                .map(match -> match.group(1))
                .toList();
        String words = Stream.of(DESCRIPTION.matcher(heard).replaceAll("").split("(^| )/( |$)"))
                .map(String::strip)
                .filter(reply -> !reply.isEmpty() && !BARE_ANSWER.matcher(reply).matches())
                .distinct()
                .collect(Collectors.joining(" "));
        return part(words)
                .map(sure -> say("detail.said", "words", sure))
                .or(() -> sounds.stream()
                        .filter(sound -> !sound.equals(UNCLEAR))
                        .findFirst()
                        .flatMap(Sentences::part)
                        .map(sound -> say("detail.sound", "sound", sound)))
                .or(() -> sounds.stream().findFirst().map(any -> say("detail.unclear")));
    }

    /** The home and the room, as far as they have names. */
    public Optional<String> place() {
        return part(
                Stream.of(home(), part(alert.room())).flatMap(Optional::stream).collect(Collectors.joining(", ")));
    }

    public Optional<String> home() {
        return part(alert.home()).filter(home -> !home.equals(Alert.DEFAULT_HOME));
    }

    /** A room as it stands in a sentence: "the study", but "room 8" and "Ada's room". */
    public static String room(String name) {
        return name.matches("[a-z ]+")
                ? say("room.common", "room", name)
                : part(name).orElse("");
    }
}
