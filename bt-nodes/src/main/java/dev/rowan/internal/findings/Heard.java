package dev.rowan.internal.findings;

import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import org.jspecify.annotations.Nullable;

/**
 * A voice with nobody in sight to put it down to.
 *
 * @param from where the robot stood
 * @param thing what the robot had just spoken to, if anything
 * @param atDoor whether it came in answer to a call at a door
 */
public record Heard(
        Says says,
        Pose from,
        double decibels,
        String words,
        @Nullable Point thing,
        @Nullable String photo,
        boolean atDoor) {

    /** What the words came to. */
    public enum Says {
        HELP,
        UNCLEAR,
        FINE
    }
}
