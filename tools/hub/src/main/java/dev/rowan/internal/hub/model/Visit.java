package dev.rowan.internal.hub.model;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a robot's search is going, or what it came to.
 *
 * @param state its task's, or "silent" if the robot has let its lease run out, or "waiting" if none can go
 * @param doubtful whether it has raised an alert although everyone was fine
 */
public record Visit(
        long taskId,
        String state,
        int percent,
        Instant at,
        @Nullable String outcome,
        @Nullable String name,
        @Nullable String room,
        boolean doubtful,
        List<Suspect> suspects) {
    /** Something that could be a person. They are counted from 1. */
    public record Suspect(
            int number, @Nullable String room, @Nullable String photo, boolean marked) {}

    public boolean isUnderWay() {
        return Set.of("pending", "waiting", "active", "silent").contains(state);
    }
}
