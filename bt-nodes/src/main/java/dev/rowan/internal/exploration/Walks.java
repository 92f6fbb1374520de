package dev.rowan.internal.exploration;

import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.Wavefront;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Rough walking distances between reachable cells, on a grid that is as coarse as it can be without leaking through walls. */
final class Walks {
    private static final int CELLS_ACROSS = 3;

    private final Grid fine;
    private final Grid coarse;
    private final BitSet open = new BitSet();
    private final Map<Integer, Wavefront> known = new HashMap<>();

    Walks(Grid fine, Wavefront routes) {
        this.fine = fine;
        coarse = new Grid(
                fine.width() / CELLS_ACROSS + 1,
                fine.height() / CELLS_ACROSS + 1,
                fine.resolution() * CELLS_ACROSS,
                fine.origin());
        IntStream.range(0, fine.size()).filter(routes::reaches).forEach(cell -> open.set(coarseOf(cell)));
    }

    private int coarseOf(int cell) {
        return coarse.cell(cell % fine.width() / CELLS_ACROSS, cell / fine.width() / CELLS_ACROSS);
    }

    /** Each new start costs a search of the home, and each end nothing. */
    double metres(int start, int end) {
        return known.computeIfAbsent(
                        coarseOf(start),
                        cell -> Wavefront.from(coarse, cell, near -> open.get(near) ? 1 : Double.POSITIVE_INFINITY))
                .costTo(coarseOf(end));
    }

    /** Some cells in the order of a short walk from a start: the nearest each time, improved until nothing helps. */
    List<Integer> order(int start, List<Integer> stops) {
        List<Integer> walk = new ArrayList<>(List.of(start));
        List<Integer> left = new ArrayList<>(stops);
        while (!left.isEmpty()) {
            Integer next =
                    Collections.min(left, Comparator.comparingDouble(stop -> metres(walk.get(walk.size() - 1), stop)));
            left.remove(next);
            walk.add(next);
        }
        for (boolean improved = true; improved; ) {
            improved = false;
            for (int from = 1; from < walk.size(); from++) {
                for (int to = from + 2; to <= walk.size(); to++) {
                    improved |= improve(walk, from, to);
                }
            }
        }
        return walk.subList(1, walk.size());
    }

    /** Tries a stretch backwards, and with its first stops last or its last stop first. */
    private boolean improve(List<Integer> walk, int from, int to) {
        for (int shift : new int[] {0, 1, -1, -2, -3}) {
            List<Integer> other = new ArrayList<>(walk);
            if (shift == 0) {
                Collections.reverse(other.subList(from, to));
            } else {
                Collections.rotate(other.subList(from, to), shift);
            }
            if (length(other) < length(walk) - 0.01) {
                Collections.copy(walk, other);
                return true;
            }
        }
        return false;
    }

    private double length(List<Integer> walk) {
        double sum = 0;
        for (int i = 1; i < walk.size(); i++) {
            sum += metres(walk.get(i - 1), walk.get(i));
        }
        return sum;
    }
}
