package dev.rowan.internal.robot;

import dev.rowan.internal.map.Pose;
import java.util.Optional;

/** A differential drive. */
public interface Base {
    double MAX_METRES_PER_SECOND = 0.5;
    double MAX_RADIANS_PER_SECOND = 1.5;

    /** Sets the speeds, until the next command. Any thread may call this. */
    void command(double metresPerSecond, double radiansPerSecond);

    /** The pose that the wheels add up to, which drifts. */
    Pose odometry();

    /** The same at the time of a sensor reading, if that is known yet. */
    default Optional<Pose> odometryAt(long nanos) {
        return Optional.of(odometry());
    }
}
