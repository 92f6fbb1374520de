package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.hub.config.Sensor;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the hub knows of Zigbee2MQTT and Home Assistant themselves: when each came online, and whether its clock can be believed. */
final class Bridges {
    /** A bridge sends its cache within this time after it has said that it is online. */
    private static final Duration CACHE_TIME = Duration.ofSeconds(90);

    private static final Duration MOST_SKEW = Duration.ofMinutes(3);
    private static final Duration WORTH_DATING = Duration.ofMinutes(1);

    private final Map<String, Instant> onlineAt = new HashMap<>();
    private final Map<List<String>, Boolean> wrongClocks = new HashMap<>();

    /** Until then a hub was listening, so nothing that has waited at the broker can be older. */
    private @Nullable Instant heardUntil;

    private @Nullable Instant lastLive;

    static String nameOf(String bridge) {
        return bridge.equals(Sensor.HOME_ASSISTANT) ? "Home Assistant" : "Zigbee2MQTT";
    }

    static String stateTopicOf(String bridge) {
        return bridge.equals(Sensor.HOME_ASSISTANT) ? bridge : bridge + "/state";
    }

    void heardUntil(Instant time) {
        heardUntil = time;
    }

    void cameOnline(String bridge, Instant at) {
        onlineAt.put(bridge, at);
    }

    /** Whether this is a device's first message since its bridge came online a moment ago. */
    boolean mayBeSendingCache(String bridge, Device device, Instant now) {
        Instant online = onlineAt.getOrDefault(bridge, Instant.MIN);
        boolean first = online.isAfter(device.afterOnline);
        device.afterOnline = online;
        return first && now.isBefore(online.plus(CACHE_TIME));
    }

    /** Zigbee2MQTT can say when it heard a device. That dates a message which has waited at the broker, and no other. */
    Optional<Instant> dateOf(Message message, JsonNode body, String bridge, String home) {
        if (!message.waited()) {
            lastLive = message.at();
            return Optional.empty();
        }
        Optional<Instant> earliest =
                Stream.of(heardUntil, lastLive).filter(Objects::nonNull).max(Comparator.naturalOrder());
        return lastSeenIn(body)
                .filter(at -> !wrongClocks.getOrDefault(List.of(home, bridge), false))
                .flatMap(at -> earliest.map(since -> at.isBefore(since) ? since : at))
                .filter(at -> at.isBefore(message.at().minus(WORTH_DATING))
                        && at.isAfter(message.at().minus(Duration.ofDays(1))));
    }

    /** Whether the bridge's clock is wrong, if a fresh message shows that for the first time, or shows that it has been set. */
    Optional<Boolean> newsOfClock(Message message, JsonNode body, String bridge, String home) {
        if (message.waited() || message.replay()) {
            return Optional.empty();
        }
        Optional<Boolean> wrong = lastSeenIn(body)
                .map(at -> Duration.between(at, message.at()).abs().compareTo(MOST_SKEW) > 0);
        return wrong.filter(verdict -> !verdict.equals(wrongClocks.put(List.of(home, bridge), verdict)));
    }

    private static Optional<Instant> lastSeenIn(JsonNode body) {
        try {
            return Optional.of(body.path("last_seen"))
                    .filter(value -> value.isTextual() || value.isIntegralNumber())
                    .map(value -> value.isTextual()
                            ? OffsetDateTime.parse(value.asText()).toInstant()
                            : Instant.ofEpochMilli(value.asLong()));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
