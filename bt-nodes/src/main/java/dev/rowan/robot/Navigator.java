package dev.rowan.robot;

import java.util.function.Supplier;

/** Moves the base. Each new motion takes the base over, and the one before it fails. No method may block. */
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
    default Activity creepTo(Pose goal) {
        return goTo(goal, 0.05);
    }

    /** From near the dock, drives onto it. The pose is the robot's when it is docked. */
    default Activity dock(Pose dock) {
        return creepTo(dock);
    }

    /** Keeps a distance from a person, until it is cancelled. Any thread may ask the supplier. */
    default Activity pursue(Supplier<Point> person, double metres, double metresPerSecond) {
        return Activity.failed("this robot cannot follow anyone");
    }
}
