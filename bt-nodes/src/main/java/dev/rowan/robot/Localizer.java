package dev.rowan.robot;

import java.util.Optional;

/** Where the robot believes it is on the map. */
public interface Localizer {
    /** A pose with its standard deviations. */
    record Estimate(Pose pose, double sigmaMetres, double sigmaRadians) {}

    Estimate latest();

    /** Where it was when a sensor reading was taken, if that is known yet. */
    Optional<Estimate> at(long nanos);

    default Pose pose() {
        return latest().pose();
    }
}
