package dev.rowan.internal.hub.sensors;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An MQTT message.
 *
 * @param text null if it is past the limit
 * @param packet its number, or zero if the broker will never send it again
 * @param again whether the broker may have sent it before
 * @param replay whether it is a retained one that came with the subscription, and so may be old
 * @param waited whether the broker may have kept it while the hub was away
 * @param done tells the broker that it is safe
 */
public record Message(
        String topic,
        @Nullable String text,
        Instant at,
        int packet,
        boolean again,
        boolean retained,
        boolean replay,
        boolean waited,
        Runnable done) {
    public static final int MOST_BYTES = 64 << 10;

    /** One that did not come through a broker. */
    public static Message of(String topic, String text) {
        return new Message(topic, text, Instant.now(), 0, false, false, false, false, () -> {});
    }

    /** Stands among the messages where the broker has begun to number its packets afresh. No real one has an empty topic. */
    static Message newSession() {
        return of("", "");
    }
}
