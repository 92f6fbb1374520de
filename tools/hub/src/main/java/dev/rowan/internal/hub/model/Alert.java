package dev.rowan.internal.hub.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.value.Json;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One alert, a fault or a note, with what its search has found so far.
 *
 * @param at when its event happened, if a rule raised it
 * @param ofSuspect whether the place and the photo are those of something that only could be a person
 * @param inNeed how many people the search has found who are not fine
 * @param cause the event that started its task
 * @param outcome its task's, so far
 * @param takenBackAt when that event was taken back after all, as a bed exit is by a return
 */
public record Alert(
        long id,
        String kind,
        String home,
        String reason,
        boolean urgent,
        @Nullable Long taskId,
        Instant raisedAt,
        @Nullable Instant at,
        @Nullable String timeZone,
        @Nullable String name,
        @Nullable String room,
        @Nullable Double x,
        @Nullable Double y,
        @Nullable String heard,
        @Nullable String photo,
        boolean ofSuspect,
        boolean onFloor,
        boolean onlyHeard,
        int inNeed,
        @Nullable String lookingFor,
        @Nullable String mission,
        @Nullable String cause,
        @Nullable String outcome,
        @Nullable Instant takenBackAt) {
    /** The home of whatever names none. */
    public static final String DEFAULT_HOME = "default";

    /** One that the hub raises by itself. The payload may say who and where. */
    public static Alert own(
            long id,
            String kind,
            String home,
            String reason,
            boolean urgent,
            Instant at,
            ZoneId zone,
            JsonNode payload) {
        return new Alert(
                id,
                kind,
                home,
                reason,
                urgent,
                null,
                at,
                at,
                zone.getId(),
                payload.path("name").asText(null),
                payload.path("room").asText(null),
                null,
                null,
                null,
                null,
                false,
                false,
                false,
                0,
                null,
                null,
                null,
                null,
                null);
    }

    /** One that is about the hub itself. */
    public static Alert ofHub(String kind, String reason, boolean urgent) {
        return own(0, kind, DEFAULT_HOME, reason, urgent, Instant.now(), ZoneId.systemDefault(), Json.object());
    }

    public Instant happenedAt() {
        return Objects.requireNonNullElse(at, raisedAt);
    }

    public ZoneId zone() {
        return zoneNamed(timeZone);
    }

    /** PostgreSQL may know a zone that this Java does not. */
    public static ZoneId zoneNamed(@Nullable String name) {
        try {
            return name == null ? ZoneId.systemDefault() : ZoneId.of(name);
        } catch (DateTimeException e) {
            return ZoneId.systemDefault();
        }
    }

    /** Whether it only says that no robot has looked. */
    public boolean isRobotsTrouble() {
        return Set.of("not_taken", "rejected", "expired", "failed", "stopped", "silent", "slow")
                .contains(kind);
    }

    /** Whether it is the hub's own fault, and so every home's. */
    public boolean isEveryHomes() {
        return Set.of("hub_down", "broker_lost", "database_away").contains(kind);
    }
}
