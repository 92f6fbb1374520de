package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.config.Sensor;
import dev.rowan.internal.value.Json;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** What the hub remembers of one device in one home, so as to tell its news from a repeat. */
final class Device {
    /** What differs from message to message although the device has said the same. */
    private static final List<String> OF_THE_LINK = List.of("linkquality", "last_seen", "elapsed");

    final String home;
    final String topic;
    final List<Sensor> sensors = new ArrayList<>();

    /** By field: the last state, and a state that has only come from a bridge's old cache. */
    final Map<String, String> states = new HashMap<>();

    final Map<String, String> doubted = new HashMap<>();

    /** The fields that have shown a word with no event. */
    final Set<String> steady = new HashSet<>();

    /** Whether its last message said that it is unavailable. */
    boolean unavailable;

    /** When its bridge last said that it is online, as of its last message. */
    Instant afterOnline = Instant.MIN;

    private ObjectNode said = Json.object();
    private JsonNode lastSeen = Json.MAPPER.missingNode();

    Device(String home, String topic) {
        this.home = home;
        this.topic = topic;
    }

    /** Takes its row from the database. */
    void recall(JsonNode row) {
        row.path("states")
                .properties()
                .forEach(field -> states.put(field.getKey(), field.getValue().asText()));
        row.path("steady").forEach(field -> steady.add(field.asText()));
        said = row.path("last_said").deepCopy();
    }

    static String digestOf(JsonNode json) {
        return UUID.nameUUIDFromBytes(json.toString().getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 13);
    }

    /** Digests of a message: its "echo" would be the same if a bridge sent it again, and its "gist" if the device did. */
    static ObjectNode saidIn(JsonNode body) {
        ObjectNode said = Json.object();
        if (!(body instanceof ObjectNode object)) {
            return said.put("gist", digestOf(body));
        }
        ObjectNode rest = object.deepCopy();
        rest.properties().removeIf(field -> field.getKey().matches("action(_.*)?|elapsed"));
        said.put("echo", digestOf(rest)).put("gist", digestOf(rest.without(OF_THE_LINK)));
        return body.path("linkquality").isNumber() ? said.put("quality", true) : said;
    }

    boolean saidTheSame(ObjectNode next, String digest) {
        return next.has(digest) && next.path(digest).equals(said.path(digest));
    }

    /**
     * Whether a message is Zigbee2MQTT's cache, which it sends when it starts and when Home Assistant does. The link quality is not
     * kept in that, so after a start it is null or missing. Otherwise the message is the last one over again.
     *
     * @param suspect whether the cache could be coming now
     */
    boolean isCached(JsonNode body, ObjectNode next, boolean suspect) {
        boolean lostQuality = said.path("quality").asBoolean() && !next.has("quality");
        boolean older = body.has("last_seen") && body.path("last_seen").equals(lastSeen);
        return body.isObject()
                && body.path("action").asText("").isEmpty()
                && (body.path("linkquality").isNull()
                        || (suspect && (lostQuality || older || saidTheSame(next, "echo"))));
    }

    /** Whether the bridge itself says that it has not heard the device since its last message. */
    boolean isUnheard(JsonNode body) {
        return body.hasNonNull("last_seen") && body.path("last_seen").equals(lastSeen);
    }

    void note(JsonNode body, ObjectNode next) {
        said.setAll(next);
        lastSeen = body.path("last_seen");
    }
}
