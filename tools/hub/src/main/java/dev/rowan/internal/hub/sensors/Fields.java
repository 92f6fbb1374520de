package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.config.Rules;
import dev.rowan.internal.hub.config.Sensor;
import dev.rowan.internal.hub.config.SensorKind;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the values in one message of one device. The database decides what is a change: see R__64_sensors.sql. */
final class Fields {
    private static final int LONGEST_STATE = 200;

    private final Device device;
    private final Message message;
    private final JsonNode body;
    private final Rules rules;
    private final boolean sameGist;
    private final BiConsumer<Sensor, String> onOddValue;

    Fields(
            Device device,
            Message message,
            JsonNode body,
            Rules rules,
            boolean sameGist,
            BiConsumer<Sensor, String> onOddValue) {
        this.device = device;
        this.message = message;
        this.body = body;
        this.rules = rules;
        this.sameGist = sameGist;
        this.onOddValue = onOddValue;
    }

    JsonNode valueOf(Sensor sensor) {
        if (!sensor.field().isEmpty()) {
            return body.has(sensor.field())
                    ? body.path(sensor.field())
                    : body.at("/" + sensor.field().replace('.', '/'));
        }
        return body.isObject() && sensor.scale().kind() == SensorKind.BUTTON ? body.path("action") : body;
    }

    static boolean isGiven(JsonNode value) {
        return !value.isMissingNode()
                && !value.isNull()
                && !(value.isTextual() && value.asText().isEmpty());
    }

    private static String wordOf(JsonNode value) {
        String whole = Sensor.stateOf(value.isValueNode() ? value.asText() : value.toString());
        return whole.length() > LONGEST_STATE ? String.valueOf(whole.hashCode()) : whole;
    }

    /** Two sensors may read one field with different thresholds, so each of those has a state of its own. */
    private static String nameOf(Sensor sensor) {
        return sensor.scale().above() == null
                ? sensor.field()
                : sensor.field() + " > " + sensor.scale().above();
    }

    /** Nothing if the value says nothing new, or cannot be understood. */
    private Optional<String> stateOf(Sensor sensor, JsonNode value) {
        String word = wordOf(value);
        if (sensor.mode() == Sensor.Mode.STAMP) {
            return Optional.of(word);
        }
        Optional<String> state = sensor.scale().read(word);
        if (state.isEmpty() && !value.isObject()) {
            onOddValue.accept(sensor, word);
        }
        return state.filter(any -> !sensor.scale().isBetween(word));
    }

    /** Notes where a bridge's cache contradicts what is known. The device's next messages will repeat the cache. */
    void doubt(Sensor sensor) {
        Optional.of(valueOf(sensor))
                .filter(Fields::isGiven)
                .flatMap(value -> stateOf(sensor, value))
                .filter(state -> !state.equals(device.states.get(nameOf(sensor))))
                .ifPresent(state -> device.doubted.put(nameOf(sensor), state));
    }

    Optional<ObjectNode> read(Sensor sensor, JsonNode value) {
        return stateOf(sensor, value).map(state -> {
            String name = nameOf(sensor);
            Optional<String> event = sensor.eventFor(state);
            ObjectNode field = Json.object()
                    .put("name", name)
                    .put("state", state)
                    .put("button", sensor.mode() == Sensor.Mode.PRESS)
                    .put("fact", sensor.fact());
            field.set(
                    "value",
                    sensor.scale().equals(Sensor.Scale.NONE) || sensor.mode() == Sensor.Mode.STAMP
                            ? plain(sensor, value)
                            : Json.tree(state.equals("true")));
            if (sensor.mode() == Sensor.Mode.WORD || sensor.mode() == Sensor.Mode.STAMP) {
                field.put(sensor.mode() == Sensor.Mode.WORD ? "word" : "stamp", true);
            }
            if (isOld(sensor, state, event)) {
                field.put("quiet", true);
            }
            if (event.isPresent()) {
                addEvent(field, sensor, event.get(), state);
            } else if (sensor.mode() == Sensor.Mode.PRESS
                    && sensor.scale().kind() == null
                    && Set.copyOf(sensor.events().values()).equals(Set.of("sos"))
                    && !state.equals("false")) {
                onOddValue.accept(sensor, state);
            } else {
                device.steady.add(name);
            }
            device.states.put(name, state);
            return field;
        });
    }

    private static JsonNode plain(Sensor sensor, JsonNode value) {
        return value.isTextual() && sensor.fact() != null
                ? Json.tree(Conversions.unswitch(Conversions.guess(value.asText())))
                : value;
    }

    /**
     * Whether a value is only being repeated: by a device that is available again, or from a bridge's old cache as part of other news.
     * In doubt, a value that would start a search counts, and one that would call a search off does not.
     */
    private boolean isOld(Sensor sensor, String state, Optional<String> event) {
        String before = device.states.get(nameOf(sensor));
        boolean fromCache = state.equals(device.doubted.remove(nameOf(sensor)))
                && !sameGist
                && event.map(Sensor::wordOf)
                        .filter(word -> rules.starting().contains(word) || alertFor(sensor, word) != null)
                        .isEmpty();
        boolean comesBack = device.unavailable
                && (state.equals(before) || (before == null && sensor.mode() == Sensor.Mode.STAMP && !isRecent(state)));
        return fromCache || comesBack;
    }

    private boolean isRecent(String stamp) {
        try {
            return Duration.between(
                                    OffsetDateTime.parse(stamp.toUpperCase(Locale.ROOT))
                                            .toInstant(),
                                    message.at())
                            .abs()
                            .toMinutes()
                    < 2;
        } catch (DateTimeParseException e) {
            return true;
        }
    }

    private @Nullable String alertFor(Sensor sensor, String word) {
        return rules.alerting()
                .getOrDefault(
                        word,
                        Optional.ofNullable(sensor.scale().kind())
                                .flatMap(SensorKind::alarm)
                                .filter(word::equals)
                                .orElse(null));
    }

    /** Its "alarm" says whether the hub is to ring by itself if the database cannot be asked. */
    private void addEvent(ObjectNode field, Sensor sensor, String event, String state) {
        String word = Sensor.wordOf(event);
        ObjectNode payload = field.put("event", event).putObject("payload").put("sensor", device.topic);
        // Otherwise one bed's return would cancel another's alarm.
        if (word.startsWith("bed_")) {
            payload.put("bed", device.topic);
        }
        payload.setAll((ObjectNode) sensor.payload());
        boolean changed = !state.equals(device.states.get(nameOf(sensor)));
        boolean counts =
                switch (sensor.mode()) {
                    case PRESS -> true;
                    case WORD -> changed || sameGist || !device.steady.contains(nameOf(sensor));
                    case STATE -> changed || sameGist;
                    case STAMP -> changed;
                };
        String alert = alertFor(sensor, word);
        field.put("alarm", counts && alert != null && !message.replay() && !field.has("quiet"))
                .put("alert", alert);
    }
}
