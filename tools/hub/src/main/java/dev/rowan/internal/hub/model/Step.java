package dev.rowan.internal.hub.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What someone does about an incident.
 *
 * @param key the contact whose link they used
 * @param seen the latest line of the timeline that they have seen
 */
public record Step(
        What what,
        String who,
        @Nullable String key,
        int seen,
        @Nullable String outcome,
        @Nullable String note,
        @Nullable Instant at) {
    /** The ways in which a person can say that an incident has ended. */
    public static final List<String> OUTCOMES = List.of("helped", "ambulance", "false_alarm");

    /** Only a program acknowledges, and only the hub finds an incident overdue. */
    public enum What {
        TAKE,
        HAND_BACK,
        CLOSE,
        ACKNOWLEDGE,
        OVERDUE
    }

    /** That it was done, or why not: there is no such incident, it is closed, someone else has taken it, or worse news is unseen. */
    public enum Answer {
        DONE,
        UNKNOWN,
        CLOSED,
        TAKEN,
        UNSEEN
    }

    public static Step of(What what, String who, @Nullable String key, int seen) {
        return new Step(what, who, key, seen, null, null, null);
    }

    public Step doneAt(Instant time) {
        return new Step(what, who, key, seen, outcome, note, time);
    }
}
