package dev.rowan.robot;

import java.util.Optional;

/** A colour and depth camera that looks forward, and may tilt. */
public interface Camera {

    Optional<Frame> latest();

    /** Starts tilting, upwards for a positive angle, and gives the angle that it will reach. */
    double tilt(double radians);
}
