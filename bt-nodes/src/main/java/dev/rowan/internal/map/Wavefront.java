package dev.rowan.internal.map;

import dev.rowan.robot.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Cheapest routes over a grid: Dijkstra's search to everywhere, or A* to one goal. A cell's cost is at least 1 a metre. */
public final class Wavefront {
    private static final int[] COLUMNS = {1, -1, 0, 0, 1, 1, -1, -1};
    private static final int[] ROWS = {0, 0, 1, -1, 1, -1, 1, -1};

    private final Grid grid;
    private final float[] cost;
    private final int[] previous;

    private Wavefront(Grid grid) {
        this.grid = grid;
        cost = new float[grid.size()];
        previous = new int[grid.size()];
        Arrays.fill(cost, Float.POSITIVE_INFINITY);
    }

    public static Wavefront from(Grid grid, int start, IntToDoubleFunction costPerMetre) {
        Wavefront wave = new Wavefront(grid);
        wave.spread(start, costPerMetre, cell -> 0, -1);
        return wave;
    }

    /** The centres of the cells on the way to the goal, or to the reachable cell nearest to it within the tolerance. */
    static List<Point> route(
            Grid grid, int start, Point goal, double toleranceMetres, IntToDoubleFunction costPerMetre) {
        int goalCell = grid.cellAt(goal);
        if (goalCell < 0) {
            return List.of();
        }
        Wavefront wave = new Wavefront(grid);
        wave.spread(start, costPerMetre, cell -> grid.centre(cell).distanceTo(goal), goalCell);
        List<Integer> reached = new ArrayList<>();
        grid.forEachWithin(goalCell, toleranceMetres, cell -> {
            if (wave.reaches(cell)) {
                reached.add(cell);
            }
        });
        return reached.stream()
                .min(Comparator.comparingDouble(cell -> grid.centre(cell).distanceTo(goal)))
                .map(wave::routeTo)
                .orElse(List.of());
    }

    public boolean reaches(int cell) {
        return Float.isFinite(costTo(cell));
    }

    public float costTo(int cell) {
        return cell < 0 ? Float.POSITIVE_INFINITY : cost[cell];
    }

    public List<Point> routeTo(int end) {
        List<Point> points = new ArrayList<>();
        for (int cell = end; cell >= 0; cell = previous[cell]) {
            points.add(grid.centre(cell));
        }
        Collections.reverse(points);
        return points;
    }

    private void spread(int start, IntToDoubleFunction costPerMetre, IntToDoubleFunction estimate, int goal) {
        if (start < 0) {
            return;
        }
        // Floats that are not negative sort as their bits do, so one long holds both the priority and the cell.
        LongHeap open = new LongHeap();
        open.add(start);
        boolean[] closed = new boolean[cost.length];
        cost[start] = 0;
        previous[start] = -1;
        while (!open.isEmpty()) {
            int cell = (int) open.remove();
            if (cell == goal) {
                return;
            }
            for (int i = 0; i < COLUMNS.length && !closed[cell]; i++) {
                int next = grid.offset(cell, COLUMNS[i], ROWS[i]);
                if (next >= 0 && !closed[next]) {
                    float total = (float) (cost[cell]
                            + costPerMetre.applyAsDouble(next) * grid.resolution() * (i < 4 ? 1 : Math.sqrt(2)));
                    if (total < cost[next]) {
                        cost[next] = total;
                        previous[next] = cell;
                        open.add(((long) Float.floatToIntBits(total + (float) estimate.applyAsDouble(next)) << 32)
                                | next);
                    }
                }
            }
            closed[cell] = true;
        }
    }
}
