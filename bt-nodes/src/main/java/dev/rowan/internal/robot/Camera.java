package dev.rowan.internal.robot;

import java.util.Optional;

/** A colour and depth camera that looks forward, and may tilt. */
public interface Camera {
    /** Tilted down this far, a low camera sees the floor from the edge of its blind zone. */
    double DRIVING_TILT = Math.toRadians(-15);

    Optional<Frame> latest();

    /** Starts tilting, upwards for a positive angle, and gives the angle that it will reach. */
    double tilt(double radians);
}
