package dev.rowan.robot;

import java.util.Optional;

/** A differential drive. */
public interface Base {

    /** Sets the speeds, until the next command. Any thread may call this. */
    void command(double metresPerSecond, double radiansPerSecond);

    /** The pose that the wheels add up to, which drifts. */
    Pose odometry();

    /** The same at the time of a sensor reading, if that is known yet. */
    default Optional<Pose> odometryAt(long nanos) {
        return Optional.of(odometry());
    }
}
