package dev.rowan.internal.objects;

import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds upright cylinders. The floor and the map's walls go first, and then any other plane that RANSAC finds. Seen from
 * above, an upright plane is a line and a cylinder is a circle, which RANSAC then fits to what is left.
 */
final class Cylinders {
    private static final double RANGE_METRES = 2.6;
    private static final double LEAST_RADIUS = 0.09;
    private static final double MOST_RADIUS = 0.2;
    private static final double PLANE_METRES = 0.3;
    private static final int ROUNDS = 60;
    private static final int MOST_POINTS = 250;

    private record Circle(Point centre, double radius) {
        double missBy(Point point) {
            return Math.abs(point.distanceTo(centre) - radius);
        }
    }

    private Cylinders() {}

    static List<Thing> find(View view) {
        BitSet standing = view.where(RANGE_METRES, pixel -> view.height(pixel) > 0.06 && view.toWall(pixel) > 0.06);
        Map<Integer, List<Integer>> byCell = standing.stream()
                .boxed()
                .collect(Collectors.groupingBy(pixel -> view.plan.grid().cellAt(view.place(pixel))));
        BitSet cells = new BitSet();
        byCell.keySet().forEach(cells::set);
        return view.plan.grid().groups(cells, 0.08).stream()
                .map(group -> Arrays.stream(group)
                        .boxed()
                        .flatMap(cell -> byCell.getOrDefault(cell, List.of()).stream())
                        .mapToInt(pixel -> pixel)
                        .toArray())
                .flatMap(group -> fit(view, group).stream())
                .toList();
    }

    private static Optional<Thing> fit(View view, int[] group) {
        Random random = new Random(0);
        double tolerance = 0.006 + 0.0035 * Math.pow(view.depth(group[0]), 2);
        List<Point> points =
                view.placesOf(IntStream.iterate(0, i -> i < group.length, i -> i + 1 + group.length / MOST_POINTS)
                        .map(i -> group[i])
                        .toArray());
        List<Point> rest = withoutPlanes(points, tolerance, random);
        if (rest.size() < 40) {
            return Optional.empty();
        }
        return IntStream.range(0, ROUNDS)
                .mapToObj(round -> through(draw(rest, random), draw(rest, random), draw(rest, random)))
                .filter(circle -> circle.radius() >= LEAST_RADIUS && circle.radius() <= MOST_RADIUS)
                .min(Comparator.comparingDouble(circle -> rest.stream()
                        .mapToDouble(point -> Math.min(tolerance, circle.missBy(point)))
                        .sum()))
                .flatMap(circle -> confirm(view, group, circle, tolerance));
    }

    /** A box's corner or a limb fits a circle in part. A cylinder fits all over, shows its whole width, and is as wide at every height. */
    private static Optional<Thing> confirm(View view, int[] group, Circle circle, double tolerance) {
        int[] near = Arrays.stream(group)
                .filter(pixel -> view.place(pixel).distanceTo(circle.centre()) < circle.radius() + 0.08)
                .toArray();
        int[] on = Arrays.stream(near)
                .filter(pixel -> circle.missBy(view.place(pixel)) < tolerance)
                .toArray();
        DoubleSummaryStatistics heights = view.heightsOf(near);
        Pose facing = circle.centre().facing(view.robot.position());
        List<Point> local = view.placesOf(on).stream().map(facing::toLocal).toList();
        DoubleSummaryStatistics across = local.stream().mapToDouble(Point::y).summaryStatistics();
        long rows = Arrays.stream(on).map(view::row).distinct().count();
        double pixelsWide = 2 * circle.radius() * view.frame.lens().focalX() / view.depth(group[0]);
        boolean fits = on.length > 0.9 * near.length
                && Point.mean(local).x() > 0
                && across.getMax() - across.getMin() > 1.6 * circle.radius()
                && on.length > 0.75 * rows * pixelsWide
                && heights.getMin() < 0.15
                && heights.getMax() > 0.28
                && heights.getMax() < 0.8
                && Arrays.stream(near)
                        .allMatch(pixel -> view.row(pixel) > 0
                                && view.column(pixel) > 0
                                && view.column(pixel) < view.pixels.width() - 1);
        return fits
                ? Optional.of(Thing.seen("cylinder", view.colourOf(on), circle.centre(), view.robot, heights.getMax()))
                : Optional.empty();
    }

    private static List<Point> withoutPlanes(List<Point> points, double tolerance, Random random) {
        List<Point> rest = points;
        while (rest.size() > 2) {
            List<Point> among = rest;
            Pose line = IntStream.range(0, ROUNDS / 2)
                    .mapToObj(round -> draw(among, random).facing(draw(among, random)))
                    .max(Comparator.comparingInt(
                            candidate -> along(candidate, among, tolerance).size()))
                    .orElseThrow();
            List<Point> plane = along(line, among, tolerance);
            DoubleSummaryStatistics extent =
                    plane.stream().mapToDouble(point -> line.toLocal(point).x()).summaryStatistics();
            if (extent.getMax() - extent.getMin() < PLANE_METRES) {
                break;
            }
            rest = among.stream()
                    .filter(Predicate.not(new HashSet<>(plane)::contains))
                    .toList();
        }
        return rest;
    }

    private static List<Point> along(Pose line, List<Point> points, double tolerance) {
        double cos = Math.cos(line.yaw());
        double sin = Math.sin(line.yaw());
        return points.stream()
                .filter(point -> Math.abs((point.y() - line.y()) * cos - (point.x() - line.x()) * sin) < tolerance)
                .toList();
    }

    private static Point draw(List<Point> points, Random random) {
        return points.get(random.nextInt(points.size()));
    }

    /** Three points in a line give a radius that is not a number, or is infinite. */
    private static Circle through(Point a, Point b, Point c) {
        Point u = new Point(b.x() - a.x(), b.y() - a.y());
        Point v = new Point(c.x() - a.x(), c.y() - a.y());
        double twice = 2 * (u.x() * v.y() - u.y() * v.x());
        double uu = u.x() * u.x() + u.y() * u.y();
        double vv = v.x() * v.x() + v.y() * v.y();
        Point centre = new Point(a.x() + (v.y() * uu - u.y() * vv) / twice, a.y() + (u.x() * vv - v.x() * uu) / twice);
        return new Circle(centre, centre.distanceTo(a));
    }
}
