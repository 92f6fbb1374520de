package dev.rowan.internal.exploration;

import dev.rowan.internal.map.Grid;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Which floor the camera would see from where, as far as a survey knows what is in the way. */
final class Sightlines {
    static final double FARTHEST_METRES = 3.6;

    private static final double NEAREST_METRES = 0.8;
    private static final double WALL_MARGIN_METRES = 0.25;
    private static final int RAYS = 240;

    private final Grid grid;
    private final boolean[] blocked;
    /** For each ray from a cell's centre, the steps in cell numbers to the cells that it crosses. */
    private final int[][] rays = new int[RAYS][];

    private final int[] firstInRange = new int[RAYS];
    private final int[] stamps;
    private final int[] found;
    private int stamp;

    Sightlines(Survey survey) {
        grid = survey.plan().grid();
        blocked = new boolean[grid.size()];
        for (int cell = 0; cell < blocked.length; cell++) {
            blocked[cell] = survey.blocksView(cell);
        }
        // What is close to a wall is put down to the wall, so a door seems to end short of it.
        survey.obstacles().stream()
                .filter(cell -> survey.plan().clearance(cell) < WALL_MARGIN_METRES)
                .forEach(cell -> grid.forEachWithin(
                        cell,
                        survey.plan().clearance(cell),
                        near -> blocked[near] |=
                                survey.plan().clearance(near) <= survey.plan().clearance(cell)));
        int reach = (int) (FARTHEST_METRES / grid.resolution()) + 2;
        Grid patch = new Grid(2 * reach + 1, 2 * reach + 1, grid.resolution(), Pose.ORIGIN);
        Point eye = patch.centre(patch.cell(reach, reach));
        for (int ray = 0; ray < RAYS; ray++) {
            List<Integer> cells = new ArrayList<>();
            patch.cast(eye, 2 * Math.PI * (ray + 0.5) / RAYS, FARTHEST_METRES, cell -> !cells.add(cell));
            rays[ray] = cells.stream()
                    .mapToInt(cell -> (cell / patch.width() - reach) * grid.width() + cell % patch.width() - reach)
                    .toArray();
            firstInRange[ray] = (int) cells.stream()
                    .filter(cell -> patch.centre(cell).distanceTo(eye) < NEAREST_METRES)
                    .count();
        }
        stamps = new int[grid.size()];
        found = new int[patch.size()];
    }

    /** Those of the wanted cells that a full turn at a cell would show. A map's border is solid, so no ray wraps round. */
    int[] from(int eye, BitSet wanted) {
        stamp++;
        int count = 0;
        for (int ray = 0; ray < RAYS; ray++) {
            for (int step = 0; step < rays[ray].length; step++) {
                int cell = eye + rays[ray][step];
                if (cell < 0 || cell >= blocked.length || blocked[cell]) {
                    break;
                }
                if (step >= firstInRange[ray] && stamps[cell] != stamp && wanted.get(cell)) {
                    stamps[cell] = stamp;
                    found[count++] = cell;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }
}
