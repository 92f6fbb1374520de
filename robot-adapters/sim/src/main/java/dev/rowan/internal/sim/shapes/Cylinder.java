package dev.rowan.internal.sim.shapes;

import dev.rowan.internal.map.Vector;
import dev.rowan.robot.Point;

/** An upright cylinder on the floor. A flat one is a marker, which the robot drives over. */
public record Cylinder(Point axis, double radius, double height, int colour) implements Shape {
    public static final double FLAT = 0.002;

    @Override
    public double hit(Vector origin, Vector direction) {
        Vector offset = new Vector(origin.x() - axis.x(), origin.y() - axis.y(), 0);
        Vector level = new Vector(direction.x(), direction.y(), 0);
        double toTop = (height - origin.z()) / direction.z();
        if (origin.z() > height && toTop > 0 && offset.plus(level, toTop).length() <= radius) {
            return toTop;
        }
        double b = offset.dot(level);
        double toSide =
                (-b - Math.sqrt(b * b - level.dot(level) * (offset.dot(offset) - radius * radius))) / level.dot(level);
        double z = origin.z() + toSide * direction.z();
        return (toSide > 0 && z >= 0 && z <= height) ? toSide : MISS;
    }

    @Override
    public Vector centre() {
        return new Vector(axis.x(), axis.y(), height / 2);
    }

    @Override
    public double reach() {
        return Math.hypot(radius, height / 2);
    }

    @Override
    public Point nearestTo(Point position) {
        return axis.towards(position, Math.min(1, radius / Math.max(1e-9, axis.distanceTo(position))));
    }

    @Override
    public double bottom() {
        return 0;
    }

    @Override
    public boolean isInTheWay(double ofHeight) {
        return height > FLAT;
    }

    @Override
    public int colourAt(Vector point) {
        return Light.lit(
                colour,
                point.z() > height - 1e-4
                        ? new Vector(0, 0, 1)
                        : new Vector(point.x() - axis.x(), point.y() - axis.y(), 0).unit());
    }
}
