package dev.rowan.internal.level;

import dev.rowan.internal.map.Vector;
import dev.rowan.robot.Lens;

/** How a camera is turned: the directions of its picture's right and bottom, and of its view, in the base's frame. */
public record Axes(Vector right, Vector down, Vector ahead) {
    /** An upright camera. It looks upwards for a positive tilt. */
    public static Axes upright(double yaw, double tilt) {
        Vector ahead = new Vector(Math.cos(yaw) * Math.cos(tilt), Math.sin(yaw) * Math.cos(tilt), Math.sin(tilt));
        Vector right = new Vector(Math.sin(yaw), -Math.cos(yaw), 0);
        return new Axes(right, ahead.cross(right), ahead);
    }

    double yaw() {
        return Math.atan2(ahead.y(), ahead.x());
    }

    double tilt() {
        return Math.asin(Math.max(-1, Math.min(1, ahead.z())));
    }

    /** Where a pixel looks, for each metre of depth. */
    Vector ray(Lens lens, double column, double row) {
        return ahead.plus(right.times((column - lens.centreX()) / lens.focalX()))
                .plus(down.times((row - lens.centreY()) / lens.focalY()));
    }

    /** A direction as this camera has it: x to the right, y down and z ahead. */
    Vector local(Vector direction) {
        return new Vector(right.dot(direction), down.dot(direction), ahead.dot(direction));
    }

    /** These axes in the frame that has the given direction as its up, and the same forwards. */
    Axes withUp(Vector up) {
        Vector left = up.cross(new Vector(1, 0, 0)).unit();
        Axes level = new Axes(left.cross(up), left, up);
        return new Axes(level.local(right), level.local(down), level.local(ahead));
    }
}
