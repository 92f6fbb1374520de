package dev.rowan.internal.hub.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.yaml.YamlValue;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one sensor in the hub's file. */
final class SensorEntry {
    private static final Duration USUAL_SILENCE = Duration.ofHours(26);

    /** Word processors and web pages put these in, and no device has them. */
    private static final Pattern PASTED = Pattern.compile("[\u2018\u2019\u201c\u201d\u201e\u00a0\u202f\u200b\ufeff]");

    private final YamlValue value;
    private final String origin;
    private final Consumer<String> onSlip;

    SensorEntry(YamlValue value, Consumer<String> onSlip) {
        this.value = value.allowing(
                "topic",
                "field",
                "kind",
                "room",
                "above",
                "invert",
                "events",
                "payload",
                "fact",
                "button",
                "silent_after");
        origin = value.file().getFileName() + ":" + value.line();
        this.onSlip = text -> onSlip.accept(origin + ": " + text);
    }

    /** The resident is named in the events of a bed, a button and a fall sensor. */
    Sensor read(Optional<String> resident) {
        Stream.of("kind", "above", "invert")
                .flatMap(key -> Stream.ofNullable(value.blanks().get(key)))
                .findFirst()
                .ifPresent(blank -> {
                    throw blank.complaint("kind, above and invert need a value; give one, or remove the key");
                });
        String topic = typed("topic", Values.topic(value.get("topic")));
        Sensor.Scale scale = new Sensor.Scale(
                value.find("kind").map(kind -> kind.choice(SensorKind.values())).orElse(null),
                value.find("above").map(YamlValue::number).orElse(null),
                value.find("invert").map(Values::flag).orElse(false));
        String field = typed("field", value.find("field").map(Values::name).orElse(""));
        Map<String, String> events = events(scale);
        Optional<String> fact = value.find("fact").map(Values::name);
        if (events.isEmpty() && fact.isEmpty() && value.find("silent_after").isEmpty()) {
            throw value.complaint("this sensor does nothing; give it a kind, events or a fact");
        }
        return new Sensor(
                topic,
                field,
                events,
                mode(topic, field, events, scale),
                payload(scale, resident),
                fact.orElse(null),
                silence(field),
                scale,
                origin);
    }

    private String typed(String key, String text) {
        PASTED.matcher(text)
                .results()
                .findFirst()
                .ifPresent(odd -> onSlip.accept("the " + key + " '" + text + "' has "
                        + (odd.group().matches("[\u2018-\u201e]")
                                ? "a curly quotation mark"
                                : "a no-break space or another invisible character")
                        + "; type it again"));
        return text;
    }

    private Map<String, String> events(Sensor.Scale scale) {
        Map<String, String> events = new LinkedHashMap<>();
        value.find("events").ifPresent(given -> {
            given.blanks()
                    .keySet()
                    .forEach(state -> onSlip.accept("'" + state + "' has no event; name one, or remove it"));
            given.entries().forEach((state, event) -> {
                refuseIfNeverMet(state, event, scale);
                if (events.put(Sensor.stateOf(typed("value", state)), Values.name(event)) != null) {
                    throw event.complaint("'" + state + "' means the same as another of these values; remove one");
                }
            });
        });
        Optional.ofNullable(scale.kind()).ifPresent(kind -> kind.events().forEach(events::putIfAbsent));
        return events;
    }

    private static void refuseIfNeverMet(String state, YamlValue event, Sensor.Scale scale) {
        if (state.strip().matches("([<>]=?|[!=]=|[≤≥])\\s*-?[\\d.]+")) {
            throw event.complaint("'" + state + "' is compared as a word, and never met; write `above: "
                    + state.replaceAll("[^-\\d.]", "") + "`, with a kind or with events for true and false");
        } else if (state.strip().matches("\\.?\\*")) {
            throw event.complaint(
                    "'" + state + "' is compared as a word, and never met; for any press, write `kind: button`");
        } else if (!scale.equals(Sensor.Scale.NONE) && !Sensor.stateOf(state).matches("true|false")) {
            throw event.complaint(
                    "'" + state
                            + "' is never met, because with kind, above or invert a value is true or false; use those, or remove it");
        }
    }

    private Sensor.Mode mode(String topic, String field, Map<String, String> events, Sensor.Scale scale) {
        boolean isButton = scale.kind() == SensorKind.BUTTON;
        if (field.isEmpty() && topic.matches(".*/(event|input_button)/[^/]+/state") && !events.isEmpty()) {
            if (Set.copyOf(events.values()).size() > 1) {
                throw value.complaint(
                        "this topic gives only the time of the last press, so it can have one event; use the entity's event_type topic");
            }
            return Sensor.Mode.STAMP;
        }
        Optional<Boolean> said = value.find("button").map(Values::flag);
        if (said.isPresent() || field.matches("action|click") || topic.endsWith("/action")) {
            return said.orElse(true) ? Sensor.Mode.PRESS : Sensor.Mode.STATE;
        }
        // With a single word and no opposite, there may be no state that could ever change back.
        boolean oneWord = events.size() == 1
                && value.find("fact").isEmpty()
                && !events.containsKey("true")
                && !events.containsKey("false");
        if (isButton || oneWord || topic.endsWith("/event_type")) {
            // In JSON, a device's other news would repeat the word.
            return field.isEmpty() ? Sensor.Mode.PRESS : Sensor.Mode.WORD;
        }
        return Sensor.Mode.STATE;
    }

    private JsonNode payload(Sensor.Scale scale, Optional<String> resident) {
        value.find("payload").ifPresent(YamlValue::entries);
        ObjectNode payload = Json.object();
        value.find("room").ifPresent(room -> payload.put("room", Values.name(room)));
        resident.filter(name -> scale.kind() == SensorKind.BED
                        || scale.kind() == SensorKind.BUTTON
                        || scale.kind() == SensorKind.FALL)
                .ifPresent(name -> payload.put("name", name));
        return payload.setAll((ObjectNode)
                Json.tree(value.find("payload").map(YamlValue::plain).orElse(Map.of())));
    }

    private @Nullable Duration silence(String field) {
        Optional<YamlValue> given = value.find("silent_after");
        return given.isEmpty()
                ? (field.isEmpty() ? null : USUAL_SILENCE)
                : given.filter(span -> !span.text().equalsIgnoreCase("never"))
                        .map(Values::period)
                        .orElse(null);
    }
}
