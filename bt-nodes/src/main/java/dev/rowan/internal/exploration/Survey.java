package dev.rowan.internal.exploration;

import dev.rowan.internal.map.Costmap;
import dev.rowan.internal.map.Distances;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.Wavefront;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A search's knowledge at one moment, for planning off the tick thread.
 *
 * @param visited the places that were looked from, or could not be reached
 * @param elusive floor that should have shown from several places, and did not
 */
public record Survey(
        FloorPlan plan, Pose robot, BitSet obstacles, BitSet floorSeen, List<Point> visited, BitSet elusive) {
    /** The robot passes under anything higher than this. */
    public static final double ROBOT_HEADROOM = 0.7;

    /** Even someone standing covers a circle of floor with this radius. */
    private static final double SMALLEST_PERSON = 0.14;

    public Costmap costmap() {
        return new Costmap(plan, obstacles);
    }

    /** The cells on which a person could be centred without the camera having seen any part of them. */
    public BitSet hidingCells() {
        float[] fromKnown = Distances.to(
                plan.grid(), cell -> plan.clearance(cell) == 0 || floorSeen.get(cell) || obstacles.get(cell));
        BitSet hiding = new BitSet();
        IntStream.range(0, fromKnown.length)
                .filter(cell -> fromKnown[cell] > SMALLEST_PERSON)
                .forEach(hiding::set);
        return hiding;
    }

    /** Whether the camera cannot see past a cell. */
    public boolean blocksView(int cell) {
        return plan.clearance(cell) == 0 || obstacles.get(cell);
    }

    /** The middles of the unseen patches on which someone could lie. Smaller ones are the insides of boxes and furniture. */
    public List<Point> unseenAreas() {
        Grid grid = plan.grid();
        Wavefront walk = Wavefront.from(
                grid, grid.cellAt(robot.position()), cell -> plan.clearance(cell) > 0.1 ? 1 : Double.POSITIVE_INFINITY);
        List<Point> areas = new ArrayList<>();
        for (int[] patch : grid.groups(hidingCells(), 0.08)) {
            double squareMetres = patch.length * FloorPlan.CELL_METRES * FloorPlan.CELL_METRES;
            // A patch that the map itself seals off is more likely a cupboard, unless it is as large as a room.
            if (squareMetres >= (Arrays.stream(patch).anyMatch(walk::reaches) ? 0.25 : 1.5)) {
                areas.add(Point.mean(Arrays.stream(patch).mapToObj(grid::centre).toList()));
            }
        }
        return areas;
    }
}
