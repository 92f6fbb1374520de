package dev.rowan.internal.exploration;

import dev.rowan.internal.map.Costmap;
import dev.rowan.internal.map.Distances;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.map.Wavefront;
import dev.rowan.robot.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Plans where to look from next. It picks few spots that between them show all floor on which someone could be hidden,
 * and puts them in the order of a short walk, so that no corner is left for a long way back.
 */
public final class Tour {
    /** The camera may well miss a sliver, so one is no reason to go anywhere. */
    private static final int SLIVER_CELLS = 3;

    private static final int LATTICE_CELLS = 7;
    /** In a very large home, only the nearest so many stops are put in order. */
    private static final int MOST_STOPS = 30;

    /** A place to look from, and the floor that is the reason to go there. */
    public record Stop(Place place, BitSet duty) {}

    private final Survey survey;
    private final Grid grid;
    private final Wavefront routes;
    private final Sightlines sightlines;
    private final BitSet hiding;
    private final BitSet standable = new BitSet();
    private final int here;
    private final Map<Integer, int[]> views = new LinkedHashMap<>();

    private Tour(Survey survey, Costmap costmap) {
        this.survey = survey;
        grid = survey.plan().grid();
        routes = costmap.routesFrom(survey.robot().position());
        sightlines = new Sightlines(survey);
        hiding = survey.hidingCells();
        hiding.andNot(survey.elusive());
        here = grid.cellAt(survey.robot().position());
        IntStream.range(0, grid.size())
                .filter(cell -> routes.reaches(cell) && (cell == here || costmap.gap(cell) > 0.02))
                .forEach(standable::set);
        survey.visited().stream()
                .mapToInt(grid::cellAt)
                .filter(cell -> cell >= 0)
                .forEach(cell -> grid.forEachWithin(cell, 0.3, standable::clear));
    }

    /** Nothing if no reachable spot shows any more. Narrow gaps come last. */
    public static Optional<Stop> next(Survey survey, boolean maySqueeze) {
        Costmap roomy = survey.costmap();
        return new Tour(survey, roomy)
                .first()
                .or(() -> maySqueeze ? new Tour(survey, roomy.tight()).first() : Optional.empty());
    }

    /** A stop at a given place. */
    public static Stop at(Place place, Survey survey) {
        int cell = survey.plan().grid().cellAt(place.pose().position());
        BitSet hiding = survey.hidingCells();
        BitSet duty = new BitSet();
        if (cell >= 0) {
            Arrays.stream(new Sightlines(survey).from(cell, hiding)).forEach(duty::set);
            survey.plan().grid().forEachWithin(cell, 0.8, near -> duty.set(near, hiding.get(near)));
        }
        return new Stop(place, duty);
    }

    private Optional<Stop> first() {
        float[] toHiding = Distances.to(grid, hiding::get);
        standable.stream()
                .filter(cell -> cell == here
                        || (cell % grid.width() % LATTICE_CELLS == 0 && cell / grid.width() % LATTICE_CELLS == 0))
                .filter(cell -> toHiding[cell] < Sightlines.FARTHEST_METRES)
                .forEach(this::addView);
        addViewsOfCorners();
        List<Integer> stops = cover();
        if (stops.isEmpty()) {
            return Optional.empty();
        }
        Walks walks = new Walks(grid, routes);
        List<Integer> order = walks.order(
                here,
                stops.stream()
                        .sorted(Comparator.comparingDouble(routes::costTo))
                        .limit(MOST_STOPS)
                        .toList());
        BitSet duty = onlySeenFrom(order.get(0), stops);
        int best = views.keySet().stream()
                .filter(cell -> count(cell, duty) == duty.cardinality())
                .min(Comparator.comparingDouble(
                        cell -> routes.costTo(cell) + (order.size() > 1 ? walks.metres(order.get(1), cell) : 0)))
                .orElseThrow();
        return Optional.of(new Stop(placeAt(best), duty));
    }

    private void addView(int cell) {
        views.computeIfAbsent(cell, eye -> sightlines.from(eye, hiding));
    }

    /** The last corners may only show from one narrow spot. Those are found by looking back from the corner. */
    private void addViewsOfCorners() {
        BitSet left = (BitSet) hiding.clone();
        views.values().forEach(cells -> Arrays.stream(cells).forEach(left::clear));
        for (int corner = left.nextSetBit(0); corner >= 0; corner = left.nextSetBit(corner + 1)) {
            Arrays.stream(sightlines.from(corner, standable))
                    .boxed()
                    .min(Comparator.comparingDouble(routes::costTo))
                    .ifPresent(eye -> {
                        addView(eye);
                        Arrays.stream(viewFrom(eye)).forEach(left::clear);
                    });
            grid.forEachWithin(corner, 0.1, left::clear);
        }
    }

    private int[] viewFrom(int eye) {
        return Objects.requireNonNull(views.get(eye));
    }

    private int count(int eye, BitSet cells) {
        int count = 0;
        for (int cell : viewFrom(eye)) {
            count += cells.get(cell) ? 1 : 0;
        }
        return count;
    }

    /** Takes the spot that shows most, again and again, and then drops those that the later ones have made needless. */
    private List<Integer> cover() {
        BitSet left = (BitSet) hiding.clone();
        Map<Integer, Integer> gains = new HashMap<>();
        views.forEach((eye, cells) -> gains.put(eye, cells.length));
        PriorityQueue<Integer> best =
                new PriorityQueue<>(Comparator.<Integer>comparingInt(eye -> -gains.getOrDefault(eye, 0))
                        .thenComparingDouble(routes::costTo));
        best.addAll(views.keySet());
        List<Integer> stops = new ArrayList<>();
        while (!best.isEmpty()) {
            int eye = best.remove();
            int gain = count(eye, left);
            if (gain >= SLIVER_CELLS && Objects.equals(gains.put(eye, gain), gain)) {
                stops.add(eye);
                Arrays.stream(viewFrom(eye)).forEach(left::clear);
            } else if (gain >= SLIVER_CELLS) {
                best.add(eye);
            }
        }
        for (Integer stop : List.copyOf(stops)) {
            if (onlySeenFrom(stop, stops).cardinality() < SLIVER_CELLS) {
                stops.remove(stop);
            }
        }
        return stops;
    }

    private BitSet onlySeenFrom(int stop, List<Integer> stops) {
        BitSet own = new BitSet();
        Arrays.stream(viewFrom(stop)).forEach(own::set);
        stops.stream().filter(other -> other != stop).forEach(other -> Arrays.stream(viewFrom(other))
                .forEach(own::clear));
        return own;
    }

    /** It faces the way that it arrives, so that no turn is wasted. */
    private Place placeAt(int cell) {
        List<Point> route = routes.routeTo(cell);
        Point end = grid.centre(cell);
        return Viewpoints.placeAt(
                end,
                route.size() < 8
                        ? survey.robot().yaw()
                        : route.get(route.size() - 8).bearingTo(end));
    }

    /**
     * The least turning that shows the unseen floor around the robot: one turn, and perhaps a second the other way.
     *
     * @param halfViewRadians how far to each side the camera sees
     */
    public static List<Double> sweep(Survey survey, double halfViewRadians) {
        Grid grid = survey.plan().grid();
        double[] bearings = Arrays.stream(
                        new Sightlines(survey).from(grid.cellAt(survey.robot().position()), survey.hidingCells()))
                .mapToDouble(cell -> (survey.robot().turnTo(grid.centre(cell)) + 2 * Math.PI) % (2 * Math.PI))
                .sorted()
                .toArray();
        List<Double> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        for (int split = 0; split <= bearings.length; split++) {
            double left = split == 0 ? 0 : Math.max(0, bearings[split - 1] - halfViewRadians);
            double right = split == bearings.length ? 0 : Math.max(0, 2 * Math.PI - bearings[split] - halfViewRadians);
            // Stopping and starting again costs about a radian.
            double cost = left + right + Math.min(left, right) + (left * right > 0 ? 1 : 0);
            if (cost < least) {
                least = cost;
                best = left < right ? List.of(left, -left - right) : List.of(-right, left + right);
            }
        }
        return best.stream().filter(radians -> Math.abs(radians) > 0.01).toList();
    }
}
