package dev.rowan.internal.hub.config;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One value of one device.
 *
 * @param field where the value is in the message's JSON, or empty for the whole message
 * @param events by the {@link #stateOf state} that causes them
 * @param origin its file and line
 */
public record Sensor(
        String topic,
        String field,
        Map<String, String> events,
        Mode mode,
        JsonNode payload,
        @Nullable String fact,
        @Nullable Duration silentAfter,
        Scale scale,
        String origin) {
    /** Where Home Assistant says whether it is running. */
    public static final String HOME_ASSISTANT = "homeassistant/status";

    /** Devices use these words for one and the same press. */
    private static final Set<String> CRIES = Set.of("emergency", "sos", "panic");

    /** When a message counts. */
    public enum Mode {
        /** When its value has changed. */
        STATE,
        /** Always. */
        PRESS,
        /** Always, until the field has shown a second word. Then it is a state. */
        WORD,
        /** Its value is the time of the last press, as that of Home Assistant's event entities is. */
        STAMP
    }

    /** How a value comes to be true or false. */
    public record Scale(@Nullable SensorKind kind, @Nullable Double above, boolean invert) {
        /** For a sensor whose events name its words. */
        public static final Scale NONE = new Scale(null, null, false);

        /** A number that has been above the threshold must fall this share below it to count as below. */
        private static final double HYSTERESIS = 0.15;

        /** Whether a number is so close below the threshold that the state stays as it was. */
        public boolean isBetween(String state) {
            return above != null
                    && numberIn(state)
                            .filter(number -> number <= above && number > above - HYSTERESIS * Math.abs(above))
                            .isPresent();
        }

        /** The state by which events are looked up, unless the value cannot be understood. */
        public Optional<String> read(String state) {
            Optional<Boolean> truth = above != null
                    ? numberIn(state).map(number -> number > above)
                    : kind != null
                            ? kind.truthOf(state)
                            : Optional.of(state)
                                    .filter(word -> word.matches("true|false"))
                                    .map(Boolean::valueOf);
            return equals(NONE) ? Optional.of(state) : truth.map(yes -> String.valueOf(yes != invert));
        }

        private static Optional<Double> numberIn(String state) {
            String number = state.equals("true") ? "1" : state.equals("false") ? "0" : state;
            return Optional.of(number)
                    .filter(text -> text.matches("[-+]?\\d+(\\.\\d+)?(e[-+]?\\d+)?"))
                    .map(Double::valueOf);
        }
    }

    /** Whether a message may count although nothing has changed. */
    public boolean button() {
        return mode == Mode.PRESS || mode == Mode.WORD;
    }

    public Optional<String> eventFor(String state) {
        if (mode == Mode.STAMP) {
            return events.values().stream().findFirst();
        }
        return Optional.ofNullable(events.get(state)).or(() -> CRIES.stream()
                .filter(cry -> button() && CRIES.contains(state) && "sos".equals(events.get(cry)))
                .findAny()
                .map(events::get));
    }

    /** The topic under which its bridge, Zigbee2MQTT or Home Assistant, is watched. A device's name may have slashes, and so may the base before it. */
    public Optional<String> bridge() {
        String base = topic.replaceFirst("^((.*/)?(zigbee2mqtt|z2m)[^/]*|[^/]*)/.*", "$1");
        if (field.isEmpty() && !base.contains("zigbee2mqtt")) {
            return Optional.of(HOME_ASSISTANT)
                    .filter(any -> topic.matches(
                            ".*/(binary_sensor|sensor|event|switch|input_boolean|input_button|cover|lock)/[^/]+/\\w+"));
        }
        return Optional.of(base + "/bridge");
    }

    /** A value in the one spelling by which the file and the messages are compared. */
    public static String stateOf(String value) {
        String word = value.strip().toLowerCase(Locale.ROOT);
        return switch (word) {
            case "on", "true", "yes", "1", "1.0" -> "true";
            case "off", "false", "no", "0", "0.0" -> "false";
            default -> word;
        };
    }

    /** An event's name as rules are matched with it. */
    public static String wordOf(String event) {
        return event.strip().toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
    }
}
