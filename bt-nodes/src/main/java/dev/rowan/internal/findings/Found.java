package dev.rowan.internal.findings;

import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a result's {@code people}.
 *
 * @param beside where the robot spoke to them, or heard them best
 * @param note what else a carer should know
 */
public record Found(
        String outcome,
        Point position,
        Pose beside,
        By by,
        @Nullable Boolean onFloor,
        String words,
        @Nullable String name,
        @Nullable String photo,
        @Nullable String note) {

    /** What shows that somebody is there. */
    public enum By {
        SIGHT,
        SHAPE,
        VOICE
    }

    /** Higher is worse. A shape that was never recognised may be a thing, so a living voice in need comes before it. */
    int gravity() {
        if (outcome.equals(Outcome.OK)) {
            return 0;
        }
        if (outcome.equals(Outcome.UNRESPONSIVE)) {
            return by == By.SIGHT ? 5 : 1;
        }
        return by == By.VOICE ? 3 : Boolean.TRUE.equals(onFloor) ? 4 : 2;
    }
}
