package dev.rowan.internal.robot;

import dev.rowan.internal.map.Pose;

/** Moves the base. Each new motion takes the base over, and the one before it fails. */
public interface Navigator {
    /**
     * Drives to a pose.
     *
     * @param toleranceMetres how far from it to stop if the pose itself cannot be reached
     */
    Activity goTo(Pose goal, double toleranceMetres);

    /** Turns on the spot, anticlockwise for a positive angle. */
    Activity turn(double radians);

    Activity backUp(double metres);

    /** Leaves the depth camera out of obstacle avoidance, where that is possible. Only the baseline wants this. */
    default void ignoreDepth(boolean ignore) {}
}
