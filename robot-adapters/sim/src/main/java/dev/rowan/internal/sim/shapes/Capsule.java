package dev.rowan.internal.sim.shapes;

import dev.rowan.internal.map.Vector;
import dev.rowan.robot.Point;
import java.util.function.ToIntFunction;

/** Everything within a radius of a line segment: a limb, a part of a trunk or, with both ends alike, a head. */
public record Capsule(Vector from, Vector to, double radius, ToIntFunction<Vector> colourByNormal) implements Shape {
    @Override
    public double hit(Vector origin, Vector direction) {
        Vector axis = to.minus(from);
        Vector offset = origin.minus(from);
        double length2 = axis.dot(axis);
        double nearest =
                Math.min(hitBall(offset, direction), length2 == 0 ? MISS : hitBall(origin.minus(to), direction));
        if (length2 > 0) {
            double directionAlong = direction.dot(axis) / length2;
            double offsetAlong = offset.dot(axis) / length2;
            double side = hitBall(offset.plus(axis, -offsetAlong), direction.plus(axis, -directionAlong));
            double along = offsetAlong + side * directionAlong;
            nearest = (along >= 0 && along <= 1) ? Math.min(nearest, side) : nearest;
        }
        return nearest;
    }

    private double hitBall(Vector offset, Vector direction) {
        double a = direction.dot(direction);
        double b = offset.dot(direction);
        double discriminant = b * b - a * (offset.dot(offset) - radius * radius);
        double at = discriminant < 0 ? MISS : (-b - Math.sqrt(discriminant)) / a;
        return at > 0 ? at : MISS;
    }

    @Override
    public Vector centre() {
        return from.plus(to.minus(from), 0.5);
    }

    @Override
    public double reach() {
        return to.minus(from).length() / 2 + radius;
    }

    @Override
    public Point nearestTo(Point position) {
        Point core = nearestOnAxis(
                        new Vector(from.x(), from.y(), 0),
                        new Vector(to.x(), to.y(), 0),
                        new Vector(position.x(), position.y(), 0))
                .onFloor();
        return core.towards(position, Math.min(1, radius / Math.max(1e-9, core.distanceTo(position))));
    }

    @Override
    public double bottom() {
        return Math.min(from.z(), to.z()) - radius;
    }

    @Override
    public int colourAt(Vector point) {
        return colourByNormal.applyAsInt(
                point.minus(nearestOnAxis(from, to, point)).unit());
    }

    private static Vector nearestOnAxis(Vector start, Vector end, Vector point) {
        Vector axis = end.minus(start);
        return start.plus(
                axis, Math.max(0, Math.min(1, point.minus(start).dot(axis) / Math.max(1e-12, axis.dot(axis)))));
    }
}
