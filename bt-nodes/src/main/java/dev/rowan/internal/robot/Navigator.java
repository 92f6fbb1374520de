package dev.rowan.internal.robot;

import dev.rowan.internal.map.Point;
import dev.rowan.internal.map.Pose;
import java.util.function.Supplier;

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

    /** Drives slowly and exactly to a pose within a metre or two, which may be close to a wall. */
    Activity creepTo(Pose goal);

    /** From near the dock, drives onto it. The pose is the robot's when it is docked. */
    Activity dock(Pose dock);

    /** Keeps a distance from a person, until it is cancelled. Any thread may ask the supplier. */
    Activity pursue(Supplier<Point> person, double metres, double metresPerSecond);

    /** Leaves the depth camera out of obstacle avoidance, where that is possible. Only the baseline wants this. */
    default void ignoreDepth(boolean ignore) {}
}
