package dev.rowan.internal.hub.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A line of an incident's timeline.
 *
 * @param news its number
 * @param times how many alerts of this kind it stands for
 * @param loud whether it must ring, and be seen before the incident is closed
 * @param alert the latest of them, unless it has been deleted
 */
public record Line(
        int news,
        Instant at,
        What what,
        @Nullable String who,
        int times,
        int gravity,
        boolean loud,
        @Nullable Alert alert) {
    /** An alert, or a change of state. */
    public enum What {
        ALERT,
        TAKEN,
        HANDED_BACK,
        OVERDUE,
        CLOSED
    }

    public boolean isOf(String kind) {
        return alert != null && alert.kind().equals(kind);
    }
}
