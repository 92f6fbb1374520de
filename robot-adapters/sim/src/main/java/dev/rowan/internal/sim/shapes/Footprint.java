package dev.rowan.internal.sim.shapes;

import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.List;
import java.util.stream.IntStream;

/** The outline on the floor of one part of a person, or of a box, for drawing. */
public record Footprint(List<Point> outline, boolean person) {
    /** Whatever is higher than this many metres, the robot passes under. */
    public static final double ROBOT_HEIGHT = 0.45;

    private static final int CORNERS = 16;

    /** A convex shape's outline is the points of it that are nearest to a ring far around it. */
    public static Footprint of(Shape shape, boolean person) {
        Point centre = shape.centre().onFloor();
        return new Footprint(
                IntStream.range(0, CORNERS)
                        .mapToObj(i -> new Pose(centre.x(), centre.y(), 2 * Math.PI * i / CORNERS).ahead(20, 0))
                        .map(far -> shape.nearestTo(far).rounded())
                        .distinct()
                        .toList(),
                person);
    }
}
