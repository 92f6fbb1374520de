package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.Rules;
import dev.rowan.internal.hub.config.Sensor;
import dev.rowan.internal.hub.config.SensorKind;
import dev.rowan.internal.hub.config.Slip;
import dev.rowan.internal.hub.model.Records;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Turns a message into readings for the database, and leaves out what is old news. */
public final class Interpreter {
    private static final double FLAT_PERCENT = 10;
    private static final double FRESH_PERCENT = 25;

    private final Journal journal;
    private final Bridges bridges = new Bridges();
    private final Map<List<String>, Device> devices = new HashMap<>();
    private final Map<String, List<Device>> byTopic = new LinkedHashMap<>();

    /** By the topics on which they are said to be online or offline. Home Assistant says that of an event's type on the event's own. */
    private final Map<String, Set<Device>> byAvailability = new LinkedHashMap<>();

    private final Map<String, Set<Device>> byEventState = new LinkedHashMap<>();
    private final Map<String, Set<List<String>>> homesAndBridges = new LinkedHashMap<>();
    private final Map<String, String> eventStamps = new HashMap<>();
    private final Map<List<String>, Slip> oddities = new ConcurrentHashMap<>();
    private volatile Set<String> urgent = Set.of();
    private volatile Map<String, Boolean> subscriptions = Map.of();
    private Rules rules = Rules.SHIPPED;

    public Interpreter(HubConfig config, Journal journal) {
        this.journal = journal;
        follow(config);
    }

    /** Takes a new file. What is known of the devices that stay is kept. */
    public synchronized void follow(HubConfig config) {
        Stream.of(byTopic, byAvailability, byEventState, homesAndBridges, oddities)
                .forEach(Map::clear);
        devices.values().forEach(device -> device.sensors.clear());
        config.homes().forEach(home -> home.sensors().forEach(sensor -> {
            Device device = devices.computeIfAbsent(
                    List.of(home.name(), sensor.topic()), key -> new Device(home.name(), sensor.topic()));
            if (device.sensors.isEmpty()) {
                byTopic.computeIfAbsent(sensor.topic(), topic -> new ArrayList<>())
                        .add(device);
            }
            device.sensors.add(sensor);
            add(byAvailability, sensor.topic().replaceFirst("/action$", "") + "/availability", device);
            if (sensor.topic().endsWith("/event_type")) {
                add(byEventState, sensor.topic().replaceFirst("event_type$", "state"), device);
            }
            sensor.bridge()
                    .ifPresent(
                            bridge -> add(homesAndBridges, Bridges.stateTopicOf(bridge), List.of(home.name(), bridge)));
        }));
        devices.values().removeIf(device -> device.sensors.isEmpty());
        subscriptions = findTopics();
        findUrgent();
    }

    private static <T> void add(Map<String, Set<T>> byTopic, String topic, T item) {
        byTopic.computeIfAbsent(topic, unused -> new LinkedHashSet<>()).add(item);
    }

    public synchronized void learn(Rules latest) {
        if (!latest.equals(rules)) {
            rules = latest;
            findUrgent();
        }
    }

    private void findUrgent() {
        Set<String> topics = new HashSet<>(byEventState.keySet());
        topics.addAll(homesAndBridges.keySet());
        devices.values().stream()
                .flatMap(device -> device.sensors.stream())
                .filter(sensor ->
                        sensor.events().values().stream().map(Sensor::wordOf).anyMatch(rules.alerting()::containsKey)
                                || Optional.ofNullable(sensor.scale().kind())
                                        .flatMap(SensorKind::alarm)
                                        .isPresent())
                .forEach(sensor -> topics.add(sensor.topic()));
        urgent = topics;
    }

    /** Whether a topic's messages may be an alarm, or are needed to read one. It does not block. */
    boolean isUrgent(String topic) {
        return urgent.contains(topic);
    }

    /** Takes the last states from the database, which knows what other hubs have read too. */
    public synchronized void recall(JsonNode memory) {
        memory.path("states").forEach(row -> Optional.ofNullable(devices.get(
                        List.of(row.path("home").asText(), row.path("topic").asText())))
                .ifPresent(device -> device.recall(row)));
        if (memory.hasNonNull("heard_until")) {
            bridges.heardUntil(Records.read(memory.path("heard_until"), Instant.class));
        }
    }

    /** A state's topic keeps the retained flag, which tells later whether a retained message is news. A button's live press must never look like a replay. */
    public Map<String, Boolean> topics() {
        return subscriptions;
    }

    private Map<String, Boolean> findTopics() {
        Map<String, Boolean> topics = new LinkedHashMap<>();
        Stream.of(homesAndBridges, byAvailability, byEventState)
                .forEach(some -> some.keySet().forEach(topic -> topics.put(topic, false)));
        byTopic.forEach((topic, its) -> topics.put(
                topic, its.stream().flatMap(device -> device.sensors.stream()).noneMatch(Sensor::button)));
        return topics;
    }

    /** What sensors have sent that the file gives no meaning. */
    public Collection<Slip> oddities() {
        return oddities.values();
    }

    public synchronized List<ObjectNode> read(Message message) {
        String text = message.text();
        if (message.topic().isEmpty()) {
            return List.of(Json.object().put("new_session", true));
        } else if (text == null) {
            byTopic.getOrDefault(message.topic(), List.of())
                    .forEach(device -> warn(
                            device,
                            "size",
                            "was refused, because it is larger than the limit of " + (Message.MOST_BYTES >> 10)
                                    + " KiB"));
            return List.of();
        }
        JsonNode body = parse(text);
        List<ObjectNode> readings = new ArrayList<>();
        String availability =
                (body.isObject() ? body.path("state") : body).asText().toLowerCase(Locale.ROOT);
        if (availability.matches("online|offline")) {
            readAvailability(message, availability.equals("online"), readings);
        }
        byEventState.getOrDefault(message.topic(), Set.of()).forEach(device -> followEvent(device, body.asText()));
        // An empty message only clears a retained one.
        if (!text.isBlank()) {
            byTopic.getOrDefault(message.topic(), List.of()).forEach(device -> read(device, message, body, readings));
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

    private void readAvailability(Message message, boolean online, List<ObjectNode> readings) {
        byAvailability
                .getOrDefault(message.topic(), Set.of())
                .forEach(device ->
                        readings.add(start(device.home, device.topic, message).put("online", online)));
        homesAndBridges.getOrDefault(message.topic(), Set.of()).forEach(pair -> {
            readings.add(start(pair.get(0), pair.get(1), message)
                    .put("bridge", Bridges.nameOf(pair.get(1)))
                    .put("online", online));
            if (online) {
                bridges.cameOnline(pair.get(1), message.at());
            }
        });
    }

    /** An event's time comes just before its type. If that time is the old one, the type is only being repeated. */
    private void followEvent(Device device, String stamp) {
        device.unavailable = Conversions.isUnavailable(stamp)
                || stamp.equals(eventStamps.put(device.home + " " + device.topic, stamp));
    }

    private static ObjectNode start(String home, String topic, Message message) {
        return Json.object()
                .put("id", UUID.randomUUID().toString())
                .put("home", home)
                .put("topic", topic)
                .put("at", message.at().toString());
    }

    private void read(Device device, Message message, JsonNode body, List<ObjectNode> readings) {
        String bridge = device.sensors.get(0).bridge().orElse("");
        ObjectNode said = Device.saidIn(body);
        Fields fields = new Fields(
                device,
                message,
                body,
                rules,
                device.saidTheSame(said, "gist"),
                (sensor, word) -> warn(
                        device,
                        sensor.field() + " word",
                        "said '" + word + "', which " + sensor.origin() + " gives no meaning; "
                                + (sensor.button()
                                        ? "for any press, write `kind: button`"
                                        : "give it `above` for a number, or `events` instead of a kind")));
        boolean suspect = message.replay() || bridges.mayBeSendingCache(bridge, device, message.at());
        if (device.isCached(body, said, suspect)) {
            device.sensors.forEach(fields::doubt);
            device.note(body, said);
            return;
        }
        String digest = Device.digestOf(body);
        ObjectNode reading = start(device.home, device.topic, message)
                .put("digest", digest)
                .put("retained", message.retained())
                .put("replay", message.replay())
                .put("packet", message.packet() == 0 ? null : message.packet() + " " + digest)
                .put("again", message.again());
        bridges.dateOf(message, body, bridge, device.home).ifPresent(at -> reading.put("happened", at.toString()));
        readBattery(body, reading);
        readFields(device, fields, body, message, reading);
        if (device.isUnheard(body)) {
            reading.put("unheard", true).remove("online");
        } else if (!bridge.isEmpty()) {
            bridges.newsOfClock(message, body, bridge, device.home)
                    .ifPresent(wrong -> readings.add(start(device.home, bridge, message)
                            .put("bridge", Bridges.nameOf(bridge))
                            .put("wrong_clock", wrong)));
        }
        if (!device.unavailable) {
            reading.set("said", said);
            device.note(body, said);
        }
        readings.add(reading);
    }

    private void readFields(Device device, Fields fields, JsonNode body, Message message, ObjectNode reading) {
        ArrayNode all = reading.putArray("fields");
        boolean unavailable = false;
        for (Sensor sensor : device.sensors) {
            JsonNode value = fields.valueOf(sensor);
            checkShape(device, sensor, body, value);
            if (Conversions.isUnavailable(value.textValue())) {
                unavailable = true;
                all.addObject()
                        .put("name", sensor.field())
                        .put("button", sensor.button())
                        .put("fact", sensor.fact())
                        .set("value", value);
            } else if (Fields.isGiven(value)) {
                if (!message.replay() || sensor.field().isEmpty()) {
                    reading.put("online", true);
                }
                fields.read(sensor, value).ifPresent(all::add);
            }
        }
        if (unavailable) {
            reading.put("online", false);
        }
        // Home Assistant blanks an event's type while the event is unavailable.
        device.unavailable = unavailable || (device.topic.endsWith("/event_type") && body.isNull());
    }

    private void checkShape(Device device, Sensor sensor, JsonNode body, JsonNode value) {
        List<String> present = body.properties().stream().map(Map.Entry::getKey).toList();
        if (sensor.field().isEmpty() && value.isObject() && !sensor.events().isEmpty()) {
            warn(
                    device,
                    "shape",
                    "is a JSON object, so it causes no event; name one of its fields in 'field': "
                            + String.join(", ", present));
        } else if (!sensor.field().isEmpty() && value.isMissingNode() && (!sensor.button() || !body.isObject())) {
            warn(
                    device,
                    sensor.field(),
                    "has no field '" + sensor.field() + "'" + Spelling.suggestOrList(sensor.field(), present));
        } else if (!value.isMissingNode()) {
            oddities.remove(List.of(device.home, device.topic, sensor.field()));
        }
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

    /** Once for each device and kind of fault. */
    private void warn(Device device, String kind, String fault) {
        String text = "a message on " + device.topic + " " + fault;
        if (oddities.putIfAbsent(List.of(device.home, device.topic, kind), new Slip(device.home, text, false))
                == null) {
            journal.tell("warning", text);
        }
    }
}
