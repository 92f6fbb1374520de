package dev.rowan.internal.capabilities;

/** What every way of driving keeps to. */
public final class Driving {
    public static final double TOP_METRES_PER_SECOND = 0.5;
    public static final double TOP_RADIANS_PER_SECOND = 1.5;

    /** Tilted down this far, a low camera sees the floor from the edge of its blind zone. */
    public static final double CAMERA_TILT = Math.toRadians(-15);

    private Driving() {}
}
