package dev.rowan.internal.exploration;

import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.map.Wavefront;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Chooses where to look from. */
public final class Viewpoints {
    private static final String UNNAMED = "viewpoint ";

    /** A full turn takes as long as driving about this far. */
    private static final double TURN_AS_METRES = 3;

    private Viewpoints() {}

    /** Whether Rowan chose this place itself, as opposed to a home having named it. */
    public static boolean isPlanned(Place place) {
        return place.name().startsWith(UNNAMED);
    }

    /** The waiting place with the best chance for the time it takes. One that looks cut off comes last. */
    public static Optional<Place> likeliest(List<Place> places, Survey survey) {
        Grid grid = survey.plan().grid();
        Wavefront routes = survey.costmap().routesFrom(survey.robot().position());
        return places.stream().max(Comparator.comparingDouble(place -> {
            DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
            int cell = grid.cellAt(place.pose().position());
            if (cell >= 0) {
                grid.forEachWithin(cell, 0.5, near -> costs.accept(routes.costTo(near)));
            }
            return Math.max(1e-6, place.prior()) / (costs.getMin() + TURN_AS_METRES);
        }));
    }

    /** Places spread evenly over the reachable floor, about so far apart, in the order of a walk to the nearest each time. */
    public static List<Place> spread(Survey survey, double metres) {
        Grid grid = survey.plan().grid();
        Wavefront routes = survey.costmap().routesFrom(survey.robot().position());
        List<Point> chosen = new ArrayList<>();
        IntStream.range(0, grid.size())
                .filter(cell -> routes.reaches(cell) && survey.plan().clearance(cell) > 0.35)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -survey.plan().clearance(cell)))
                .map(grid::centre)
                .forEachOrdered(point -> {
                    if (chosen.stream()
                                    .noneMatch(other -> other.distanceTo(point) < metres
                                            && survey.plan().inSight(other, point))
                            && chosen.stream().noneMatch(other -> other.distanceTo(point) < 0.48 * metres)) {
                        chosen.add(point);
                    }
                });
        List<Place> tour = new ArrayList<>();
        Point at = survey.robot().position();
        for (Point next : tour(at, chosen, point -> point)) {
            tour.add(placeAt(next, at.bearingTo(next)));
            at = next;
        }
        return tour;
    }

    /** Things in the order of a walk to the nearest each time. */
    public static <T> List<T> tour(Point start, List<T> things, Function<T, Point> position) {
        List<T> left = new ArrayList<>(things);
        List<T> tour = new ArrayList<>();
        while (!left.isEmpty()) {
            Point at = tour.isEmpty() ? start : position.apply(tour.get(tour.size() - 1));
            tour.add(Collections.min(left, Comparator.comparingDouble(thing -> position.apply(thing)
                    .distanceTo(at))));
            left.remove(tour.get(tour.size() - 1));
        }
        return tour;
    }

    /**
     * The spots at a distance from something that face it, see it and leave a gap to the walls. Those nearest to straight
     * ahead of it come first, and they are at least 40 degrees apart.
     */
    public static List<Pose> around(Pose thing, double metres, double gapMetres, FloorPlan plan) {
        List<Pose> spots = new ArrayList<>();
        for (int step = 0; step < 72; step++) {
            Point spot = thing.then(new Pose(0, 0, Math.toRadians(step % 2 == 0 ? 2.5 * step : -2.5 * (step + 1))))
                    .ahead(metres, 0);
            if (plan.clearance(spot) >= plan.robotRadius() + gapMetres
                    && plan.inSight(spot, spot.towards(thing.position(), 0.85))
                    && spots.stream().allMatch(other -> other.position().distanceTo(spot) > 0.68 * metres)) {
                spots.add(spot.facing(thing.position()));
            }
        }
        return spots;
    }

    static Place placeAt(Point point, double yaw) {
        return Place.at(UNNAMED + point, new Pose(point.x(), point.y(), yaw));
    }
}
