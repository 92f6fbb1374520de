package dev.rowan.internal.sim.shapes;

import dev.rowan.internal.map.Vector;
import dev.rowan.robot.Point;

/** A solid in the scene. */
public interface Shape {
    double MISS = Double.POSITIVE_INFINITY;

    /** Where a ray first meets the shape, in multiples of its direction, or {@link #MISS}. */
    double hit(Vector origin, Vector direction);

    Vector centre();

    /** The radius of a ball around the centre that holds the shape. */
    double reach();

    /** The point of its outline on the floor that is nearest to a position; the position itself if that is inside. */
    Point nearestTo(Point position);

    /** The height of its underside. */
    double bottom();

    default boolean isInTheWay(double ofHeight) {
        return bottom() < ofHeight;
    }

    /** The lit colour of a point on its surface. */
    int colourAt(Vector point);
}
