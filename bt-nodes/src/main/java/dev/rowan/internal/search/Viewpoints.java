package dev.rowan.internal.search;

import dev.rowan.internal.map.Costmap;
import dev.rowan.internal.map.Distances;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.map.Point;
import dev.rowan.internal.map.Pose;
import dev.rowan.internal.map.Wavefront;
import java.util.ArrayList;
import java.util.BitSet;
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
    private static final double NEAREST_FLOOR = 0.8;
    private static final double FARTHEST_FLOOR = 3.6;
    private static final int RAYS = 180;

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

    /** The reachable spot that shows the most unseen floor for the time it takes, or nothing if none shows any. */
    public static Optional<Place> nextBest(Survey survey, boolean maySqueeze) {
        Costmap roomy = survey.costmap();
        return nextBest(survey, roomy).or(() -> maySqueeze ? nextBest(survey, roomy.tight()) : Optional.empty());
    }

    private static Optional<Place> nextBest(Survey survey, Costmap costmap) {
        Grid grid = survey.plan().grid();
        Wavefront routes = costmap.routesFrom(survey.robot().position());
        BitSet hiding = survey.hidingCells();
        float[] toHiding = Distances.to(grid, hiding::get);
        int here = grid.cellAt(survey.robot().position());
        // A coarse lattice is enough until the last corners, which may only show from one narrow spot.
        for (int spacing : new int[] {8, 3}) {
            int best = -1;
            double bestValue = 0;
            for (int cell = 0; cell < grid.size(); cell++) {
                boolean onLattice = cell % grid.width() % spacing == 0
                        && cell / grid.width() % spacing == 0
                        && costmap.gap(cell) > 0.02;
                if ((onLattice || cell == here)
                        && routes.reaches(cell)
                        && toHiding[cell] < FARTHEST_FLOOR
                        && isNew(grid.centre(cell), survey)) {
                    double value = visible(cell, hiding, survey) / (routes.costTo(cell) + TURN_AS_METRES);
                    if (value > bestValue) {
                        best = cell;
                        bestValue = value;
                    }
                }
            }
            if (best >= 0) {
                List<Point> route = routes.routeTo(best);
                Point end = grid.centre(best);
                return Optional.of(placeAt(
                        end,
                        route.size() < 8
                                ? survey.robot().yaw()
                                : route.get(route.size() - 8).bearingTo(end)));
            }
        }
        return Optional.empty();
    }

    private static boolean isNew(Point point, Survey survey) {
        return survey.visited().stream().noneMatch(visited -> visited.distanceTo(point) < 0.3);
    }

    /** How many of the wanted cells a full turn would show. A sliver counts as none, because the camera may well miss it. */
    private static int visible(int from, BitSet wanted, Survey survey) {
        BitSet found = inView(from, wanted, survey);
        return found.cardinality() < 3 ? 0 : found.cardinality();
    }

    private static BitSet inView(int from, BitSet wanted, Survey survey) {
        Grid grid = survey.plan().grid();
        Point eye = grid.centre(from);
        BitSet found = new BitSet();
        for (int ray = 0; ray < RAYS; ray++) {
            grid.cast(eye, 2 * Math.PI * ray / RAYS, FARTHEST_FLOOR, cell -> {
                if (wanted.get(cell) && grid.centre(cell).distanceTo(eye) >= NEAREST_FLOOR) {
                    found.set(cell);
                }
                return survey.blocksView(cell);
            });
        }
        return found;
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

    private static Place placeAt(Point point, double yaw) {
        return Place.at(UNNAMED + point, new Pose(point.x(), point.y(), yaw));
    }

    /**
     * A reachable spot from which to look at a thing and speak to it: as near as may be to the given distance from its
     * nearest part, with a clear view, and away from spots that were tried already.
     */
    public static Optional<Pose> facing(
            Point centre, List<Point> parts, double metres, List<Point> tried, Survey survey) {
        Costmap roomy = survey.costmap();
        return facing(centre, parts, metres, tried, survey, roomy)
                .or(() -> facing(centre, parts, metres, tried, survey, roomy.tight()));
    }

    private static Optional<Pose> facing(
            Point centre, List<Point> parts, double metres, List<Point> tried, Survey survey, Costmap costmap) {
        Grid grid = survey.plan().grid();
        Wavefront routes = costmap.routesFrom(survey.robot().position());
        BitSet own = new BitSet();
        parts.stream()
                .mapToInt(grid::cellAt)
                .filter(cell -> cell >= 0)
                .forEach(cell -> grid.forEachWithin(cell, 0.2, own::set));
        Point best = null;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < grid.size(); cell += 2) {
            Point spot = routes.costTo(cell) < bestCost ? grid.centre(cell) : null;
            if (spot != null
                    && spot.distanceTo(centre) < 4
                    && tried.stream().allMatch(other -> other.distanceTo(spot) > 0.5)) {
                double gap = parts.stream().mapToDouble(spot::distanceTo).min().orElse(0);
                double cost = routes.costTo(cell) + (gap < metres ? 25 : 8) * Math.abs(gap - metres);
                if (gap > 0.6 && cost < bestCost && sees(spot, centre, own, survey)) {
                    best = spot;
                    bestCost = cost;
                }
            }
        }
        return Optional.ofNullable(best).map(spot -> spot.facing(centre));
    }

    private static boolean sees(Point from, Point centre, BitSet own, Survey survey) {
        Grid grid = survey.plan().grid();
        double distance = from.distanceTo(centre);
        double reach =
                grid.cast(from, from.bearingTo(centre), distance, cell -> own.get(cell) || survey.blocksView(cell));
        int end = grid.cellAt(from.towards(centre, Math.min(1, (reach + 0.005) / distance)));
        return reach >= distance || (end >= 0 && own.get(end) && survey.plan().clearance(end) > 0);
    }
}
