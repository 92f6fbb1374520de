package dev.rowan.internal.hub.model;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A message to one contact, sent or not.
 *
 * @param key the contact's
 * @param token what its link holds
 * @param news the latest line of an incident's timeline that it tells of
 * @param round how many times this contact's turn has come before
 * @param withWords whether the person's words were known
 */
public record Delivery(
        long id,
        String key,
        String contact,
        String channel,
        String token,
        int news,
        int round,
        boolean urgent,
        boolean withWords,
        int attempts,
        @Nullable Instant sentAt,
        @Nullable String error,
        Instant expiresAt) {
    public boolean isSent() {
        return sentAt != null;
    }

    public Delivery triedAgain() {
        return new Delivery(
                id,
                key,
                contact,
                channel,
                token,
                news,
                round,
                urgent,
                withWords,
                attempts + 1,
                sentAt,
                error,
                expiresAt);
    }

    public Delivery settled(Instant now, Optional<String> failure) {
        return new Delivery(
                id,
                key,
                contact,
                channel,
                token,
                news,
                round,
                urgent,
                withWords,
                attempts,
                failure.isEmpty() ? now : null,
                failure.orElse(null),
                expiresAt);
    }
}
