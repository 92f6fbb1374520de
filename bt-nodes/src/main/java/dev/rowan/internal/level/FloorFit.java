package dev.rowan.internal.level;

import dev.rowan.internal.map.Vector;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the floor in depth images. A mount that sags by a degree or two lifts the far floor to the height of a body.
 *
 * <p>The opposite mistake would hide a body, so a plane only counts if it is near where the floor should be, is seen over a
 * good distance, and has next to nothing below it. What is used is the median of the last few.
 */
final class FloorFit {
    private static final double STEEPEST = Math.tan(Math.toRadians(5));
    private static final double MOST_OFFSET_METRES = 0.04;
    private static final double LEAST_SPREAD_METRES = 0.8;
    private static final double NEGLIGIBLE_SLOPE = Math.tan(Math.toRadians(0.2));
    private static final double NEGLIGIBLE_METRES = 0.005;
    private static final double GAP = 1.25;
    private static final int SIDE = 48;
    private static final int LEAST_SUPPORT = 40;
    private static final int TRIES = 80;
    private static final int REMEMBERED = 15;

    /** The floor's height as the camera's mount has it: its slope forwards and leftwards, and its height under the camera. */
    record Plane(double forwards, double leftwards, double metres) {
        static final Plane LEVEL = new Plane(0, 0, 0);

        Vector up() {
            return new Vector(-forwards, -leftwards, 1).unit();
        }

        double slope() {
            return Math.hypot(forwards, leftwards);
        }

        /** How far above the plane a point is, in units of the noise that depth has there. */
        private double excess(Vector point) {
            return (point.z() - forwards * point.x() - leftwards * point.y() - metres)
                    / (0.008 + 0.002 * (point.x() * point.x() + point.y() * point.y()));
        }

        private boolean holds(@Nullable Vector point) {
            return point != null && Math.abs(excess(point)) <= 1;
        }

        private boolean isPlausible() {
            return slope() <= STEEPEST && Math.abs(metres) <= MOST_OFFSET_METRES;
        }
    }

    private final Deque<Plane> fits = new ArrayDeque<>();

    /** Nothing until a floor has been seen. */
    Optional<Plane> plane() {
        if (fits.isEmpty()) {
            return Optional.empty();
        }
        Plane median = new Plane(median(Plane::forwards), median(Plane::leftwards), median(Plane::metres));
        return Optional.of(
                median.slope() < NEGLIGIBLE_SLOPE && Math.abs(median.metres()) < NEGLIGIBLE_METRES
                        ? Plane.LEVEL
                        : median);
    }

    private double median(ToDoubleFunction<Plane> part) {
        return fits.stream().mapToDouble(part).sorted().toArray()[fits.size() / 2];
    }

    void add(Optics view, Optics.Depths depths) {
        @Nullable Vector[] points = sample(view, depths);
        List<Vector> low = Arrays.stream(points).filter(Objects::nonNull).toList();
        if (low.size() < LEAST_SUPPORT) {
            return;
        }
        Random random = new Random(low.size());
        Plane best = plane().orElse(Plane.LEVEL);
        int bestScore = score(best, points);
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Plane guess = through(Stream.generate(() -> low.get(random.nextInt(low.size())))
                    .limit(3)
                    .toList());
            int score = guess.isPlausible() ? score(guess, points) : Integer.MIN_VALUE;
            if (score > bestScore) {
                best = guess;
                bestScore = score;
            }
        }
        Plane fit = through(unbroken(support(through(unbroken(support(best, points))), points)));
        List<Vector> support = unbroken(support(fit, points));
        if (fit.isPlausible()
                && support.size() >= LEAST_SUPPORT
                && spread(support) >= LEAST_SPREAD_METRES
                && 20 * countBelow(fit, points) <= support.size()) {
            fits.addFirst(fit);
            if (fits.size() > REMEMBERED) {
                fits.removeLast();
            }
        }
    }

    /** A grid of the points that could be floor, measured from the spot under the camera. */
    private static @Nullable Vector[] sample(Optics view, Optics.Depths depths) {
        @Nullable Vector[] points = new Vector[SIDE * SIDE];
        for (int i = 0; i < points.length; i++) {
            int column = (int) ((i % SIDE + 0.5) * view.lens().width() / SIDE);
            int gridRow = i / SIDE;
            int row = (int) ((gridRow + 0.5) * view.lens().height() / SIDE);
            double depth = depths.at(column, row);
            Vector point = view.ray(column, row)
                    .times(depth)
                    .plus(Vector.UP.times(view.lens().mountHeight()));
            if (view.measures(depth) && point.z() < MOST_OFFSET_METRES + STEEPEST * depth) {
                points[i] = point;
            }
        }
        return points;
    }

    /** A wall crosses every plane somewhere, so a point only counts if its neighbours are on the plane too. */
    private static List<Vector> support(Plane plane, @Nullable Vector[] points) {
        List<Vector> support = new ArrayList<>();
        for (int i = SIDE; i < points.length - SIDE; i++) {
            Vector point = points[i];
            if (point != null
                    && plane.holds(point)
                    && plane.holds(points[i - 1])
                    && plane.holds(points[i + 1])
                    && plane.holds(points[i - SIDE])
                    && plane.holds(points[i + SIDE])) {
                support.add(point);
            }
        }
        return support;
    }

    private static int countBelow(Plane plane, @Nullable Vector[] points) {
        int below = 0;
        for (Vector point : points) {
            below += point != null && plane.excess(point) < -3 ? 1 : 0;
        }
        return below;
    }

    private static int score(Plane plane, @Nullable Vector[] points) {
        return support(plane, points).size() - 3 * countBelow(plane, points);
    }

    private static double rangeOf(Vector point) {
        return Math.hypot(point.x(), point.y());
    }

    /** The longest stretch of points without a gap, nearest first. Near floor and a far mattress would also make a plane. */
    private static List<Vector> unbroken(List<Vector> points) {
        List<Vector> sorted = points.stream()
                .sorted(Comparator.comparingDouble(FloorFit::rangeOf))
                .toList();
        List<Vector> longest = List.of();
        int from = 0;
        for (int i = 1; i <= sorted.size(); i++) {
            if (i == sorted.size() || rangeOf(sorted.get(i)) > GAP * rangeOf(sorted.get(i - 1))) {
                longest = i - from > longest.size() ? sorted.subList(from, i) : longest;
                from = i;
            }
        }
        return longest;
    }

    private static double spread(List<Vector> sorted) {
        return rangeOf(sorted.get(sorted.size() - 3)) - rangeOf(sorted.get(2));
    }

    /** Least squares, with a faint pull towards level that settles what the points leave open. */
    private static Plane through(List<Vector> points) {
        Vector a = new Vector(1e-3, 0, 0);
        Vector b = new Vector(0, 1e-3, 0);
        Vector c = new Vector(0, 0, 1e-2);
        Vector heights = new Vector(0, 0, 0);
        for (Vector point : points) {
            Vector row = new Vector(point.x(), point.y(), 1);
            a = a.plus(row.times(point.x()));
            b = b.plus(row.times(point.y()));
            c = c.plus(row);
            heights = heights.plus(row.times(point.z()));
        }
        double determinant = a.dot(b.cross(c));
        return new Plane(
                heights.dot(b.cross(c)) / determinant,
                heights.dot(c.cross(a)) / determinant,
                heights.dot(a.cross(b)) / determinant);
    }
}
