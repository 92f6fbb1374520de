package dev.rowan.internal.exploration;

import dev.rowan.bt.ValueType;
import dev.rowan.robot.Point;

/**
 * Something to go and look at.
 *
 * @param face whether a face was seen there
 */
public record Target(double x, double y, boolean face) {
    public static final ValueType<Target> TYPE = ValueType.of("target", Target.class);

    public Point position() {
        return new Point(x, y);
    }

    @Override
    public String toString() {
        return (face ? "a face at " : "an obstacle at ") + position();
    }
}
