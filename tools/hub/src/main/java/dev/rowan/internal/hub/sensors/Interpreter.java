package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.Sensor;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Turns a message into readings for the database, which decides what is a change. It also keeps the states itself, only so as
 * to know an SOS while the database is away.
 */
public final class Interpreter {
    private static final double FLAT_PERCENT = 10;
    private static final double FRESH_PERCENT = 25;
    private static final int LONGEST_STATE = 200;

    private record Device(String home, String topic) {}

    private final Map<String, Map<Device, List<Sensor>>> byTopic = new LinkedHashMap<>();
    private final Map<String, Set<Device>> byAvailability = new LinkedHashMap<>();
    private final Map<List<String>, String> states = new ConcurrentHashMap<>();
    private final Set<String> warned = new HashSet<>();
    private final Journal journal;
    private volatile Map<String, Object> alerting = Map.of("sos", "sos");

    public Interpreter(HubConfig config, Journal journal) {
        this.journal = journal;
        config.homes().forEach(home -> home.sensors().forEach(sensor -> {
            Device device = new Device(home.name(), sensor.topic());
            byTopic.computeIfAbsent(sensor.topic(), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(device, unused -> new ArrayList<>())
                    .add(sensor);
            watch(sensor.topic().replaceFirst("/action$", "") + "/availability", device);
            sensor.bridge().ifPresent(bridge -> watch(bridge + "/state", new Device(home.name(), bridge)));
        }));
    }

    private void watch(String topic, Device device) {
        byAvailability.computeIfAbsent(topic, unused -> new LinkedHashSet<>()).add(device);
    }

    /** A state's topic keeps the retained flag, which tells later whether a retained message is news. A button's live press must never look like a replay. */
    public Map<String, Boolean> topics() {
        Map<String, Boolean> topics = new LinkedHashMap<>();
        byAvailability.keySet().forEach(topic -> topics.put(topic, false));
        byTopic.forEach((topic, devices) -> topics.put(
                topic, devices.values().stream().flatMap(List::stream).noneMatch(Sensor::button)));
        return topics;
    }

    /** Takes what the database knows: which events alert at once, and the last states. */
    public void learn(JsonNode setup) {
        alerting = Json.fields(setup.path("alerting"));
        setup.path("states").forEach(row -> row.path("states")
                .properties()
                .forEach(field -> states.putIfAbsent(
                        List.of(row.path("home").asText(), row.path("topic").asText(), field.getKey()),
                        field.getValue().asText())));
    }

    public List<ObjectNode> read(Message message) {
        String text = message.text();
        if (text == null) {
            warn(
                    message.topic(),
                    "was refused, because it is larger than the limit of " + (Message.MOST_BYTES >> 10) + " KiB");
            return List.of();
        }
        List<ObjectNode> readings = new ArrayList<>();
        JsonNode body = parse(text);
        String availability =
                (body.isObject() ? body.path("state") : body).asText().toLowerCase(Locale.ROOT);
        if (availability.matches("online|offline")) {
            byAvailability
                    .getOrDefault(message.topic(), Set.of())
                    .forEach(device ->
                            readings.add(start(device, message).put("online", availability.equals("online"))));
        }
        // An empty message only clears a retained one.
        if (!text.isBlank()) {
            byTopic.getOrDefault(message.topic(), Map.of())
                    .forEach((device, sensors) -> readings.add(readingOf(device, sensors, message, body)));
        }
        return readings;
    }

    private static JsonNode parse(String text) {
        String bare = text.replaceFirst("^\ufeff", "").strip();
        try {
            JsonNode json = Json.parse(bare);
            return (json.isTextual() && json.asText().startsWith("{")) ? parse(json.asText()) : json;
        } catch (IllegalArgumentException e) {
            return Json.tree(bare);
        }
    }

    private static ObjectNode start(Device device, Message message) {
        return Json.object()
                .put("id", UUID.randomUUID().toString())
                .put("home", device.home())
                .put("topic", device.topic())
                .put("at", message.at().toString());
    }

    private ObjectNode readingOf(Device device, List<Sensor> sensors, Message message, JsonNode body) {
        String digest = UUID.nameUUIDFromBytes(body.toString().getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 13);
        ObjectNode reading = start(device, message)
                .put("digest", digest)
                .put("retained", message.retained())
                .put("replay", message.replay())
                .put("packet", message.packet() == 0 ? null : message.packet() + " " + digest)
                .put("again", message.again());
        heardAt(body.path("last_seen"), message.at()).ifPresent(at -> reading.put("happened", at.toString()));
        readBattery(body, reading);
        ArrayNode fields = reading.putArray("fields");
        Map<List<String>, String> changes = new HashMap<>();
        for (Sensor sensor : sensors) {
            JsonNode value = valueOf(sensor, body);
            if (Conversions.isUnavailable(value.textValue())) {
                reading.put("online", false);
                fields.addObject()
                        .put("name", sensor.field())
                        .put("button", sensor.button())
                        .put("fact", sensor.fact())
                        .set("value", value);
            } else if (!value.isMissingNode()
                    && !value.isNull()
                    && !(value.isTextual() && value.asText().isEmpty())) {
                if (!message.replay() || sensor.field().isEmpty()) {
                    reading.put("online", true);
                }
                fields.add(fieldOf(device, sensor, value, message.replay(), changes));
            }
        }
        states.putAll(changes);
        return reading;
    }

    private JsonNode valueOf(Sensor sensor, JsonNode body) {
        if (sensor.field().isEmpty()) {
            if (body.isObject() && !sensor.events().isEmpty()) {
                warn(sensor.topic(), "is a JSON object, so it causes no event; name one of its fields in 'field'");
            }
            return body;
        }
        JsonNode value = body.has(sensor.field())
                ? body.path(sensor.field())
                : body.at("/" + sensor.field().replace('.', '/'));
        if (value.isMissingNode() && (!sensor.button() || !body.isObject())) {
            warn(
                    sensor.topic(),
                    "has no field '" + sensor.field() + "'"
                            + Spelling.suggestOrList(
                                    sensor.field(),
                                    body.properties().stream()
                                            .map(Map.Entry::getKey)
                                            .toList()));
        }
        return value;
    }

    private ObjectNode fieldOf(
            Device device, Sensor sensor, JsonNode value, boolean replay, Map<List<String>, String> changes) {
        String whole = Sensor.stateOf(value.isValueNode() ? value.asText() : value.toString());
        String state = whole.length() > LONGEST_STATE ? String.valueOf(whole.hashCode()) : whole;
        List<String> key = List.of(device.home(), device.topic(), sensor.field());
        String before = states.get(key);
        changes.put(key, state);
        ObjectNode field = Json.object()
                .put("name", sensor.field())
                .put("state", state)
                .put("button", sensor.button())
                .put("fact", sensor.fact());
        field.set(
                "value",
                (value.isTextual() && sensor.fact() != null)
                        ? Json.tree(Conversions.unswitch(Conversions.guess(value.asText())))
                        : value);
        String event = sensor.events().get(state);
        if (event != null) {
            String word = event.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
            ObjectNode payload = field.put("event", event).putObject("payload").put("sensor", device.topic());
            // Otherwise one bed's return would cancel another's alarm.
            if (word.startsWith("bed_")) {
                payload.put("bed", device.topic());
            }
            payload.setAll((ObjectNode) sensor.payload());
            boolean news = !replay && (sensor.button() || !state.equals(before));
            field.put("alarm", news && alerting.containsKey(word))
                    .put("alert", Objects.toString(alerting.get(word), null));
        }
        return field;
    }

    private static void readBattery(JsonNode body, ObjectNode reading) {
        JsonNode percent = body.path("battery");
        boolean known = percent.isNumber() && percent.asDouble() >= 0 && percent.asDouble() <= 100;
        if (known) {
            reading.put("battery", Math.round(percent.asDouble()));
        }
        if (body.path("battery_low").asBoolean() || (known && percent.asDouble() <= FLAT_PERCENT)) {
            reading.put("flat", true);
        } else if (known
                ? percent.asDouble() >= FRESH_PERCENT
                : body.path("battery_low").isBoolean()) {
            reading.put("flat", false);
        }
    }

    /** Zigbee2MQTT can say when it heard a device, which dates a message that has waited at the broker. */
    private static Optional<Instant> heardAt(JsonNode lastSeen, Instant arrival) {
        try {
            return Optional.of(lastSeen)
                    .filter(value -> value.isTextual() || value.isIntegralNumber())
                    .map(value -> value.isTextual()
                            ? OffsetDateTime.parse(value.asText()).toInstant()
                            : Instant.ofEpochMilli(value.asLong()))
                    .filter(at ->
                            at.isBefore(arrival.minusSeconds(60)) && at.isAfter(arrival.minus(Duration.ofDays(1))));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** Once for each topic and kind of fault. */
    private void warn(String topic, String fault) {
        if (byTopic.containsKey(topic) && warned.add(topic + fault.substring(0, 3))) {
            journal.tell("warning", "a message on " + topic + " " + fault);
        }
    }
}
