package dev.rowan.internal.hub.config;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One way to reach one person, who is tried if an incident is still open after a time.
 *
 * @param updates whether they take incidents, hear their news and close them. A program that only acknowledges does not
 */
public record Contact(
        String name,
        Channel channel,
        String address,
        @Nullable Secret token,
        Duration after,
        boolean updates) {
    /** How a message travels. */
    public enum Channel {
        NTFY,
        WEBHOOK,
        MAIL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Stands for it in the database, which is not to know its address: that is often a secret. */
    public String key() {
        return UUID.nameUUIDFromBytes((name + "\n" + channel + "\n" + address).getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    Contact atOnce() {
        return new Contact(name, channel, address, token, Duration.ZERO, updates);
    }

    @Override
    public String toString() {
        return name + " (" + channel + ")";
    }
}
