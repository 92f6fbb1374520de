package dev.rowan.internal.perception;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** Pairs what is known with what was just seen, at the least total cost, by the Hungarian method. */
public final class Pairing {
    public static final int NONE = -1;

    private Pairing() {}

    /** For each new thing, the index of the known one that it is, or {@link #NONE}. No pair costs the limit or more. */
    public static <S, K> int[] of(List<S> seen, List<K> known, ToDoubleBiFunction<S, K> cost, double limit) {
        // Each new thing also has a column of its own, which stands for pairing it with nothing.
        double[][] costs = new double[seen.size()][known.size() + seen.size()];
        for (int row = 0; row < seen.size(); row++) {
            Arrays.fill(costs[row], limit);
            for (int column = 0; column < known.size(); column++) {
                costs[row][column] = Math.min(2 * limit, cost.applyAsDouble(seen.get(row), known.get(column)));
            }
        }
        int[] rowOf = solve(costs, known.size() + seen.size());
        int[] pairs = new int[seen.size()];
        Arrays.fill(pairs, NONE);
        for (int column = 0; column < known.size(); column++) {
            if (rowOf[column] != NONE && costs[rowOf[column]][column] < limit) {
                pairs[rowOf[column]] = column;
            }
        }
        return pairs;
    }

    /** Adds one row at a time along the cheapest augmenting path. The extra last column is where each path starts. */
    private static int[] solve(double[][] costs, int columns) {
        double[] rowPrice = new double[costs.length];
        double[] columnPrice = new double[columns + 1];
        int[] rowOf = new int[columns + 1];
        Arrays.fill(rowOf, NONE);
        for (int row = 0; row < costs.length; row++) {
            double[] slack = new double[columns];
            Arrays.fill(slack, Double.POSITIVE_INFINITY);
            int[] from = new int[columns];
            BitSet onPath = new BitSet();
            int column = columns;
            rowOf[column] = row;
            while (rowOf[column] != NONE) {
                onPath.set(column);
                int next = NONE;
                for (int other = onPath.nextClearBit(0); other < columns; other = onPath.nextClearBit(other + 1)) {
                    double reduced = costs[rowOf[column]][other] - rowPrice[rowOf[column]] - columnPrice[other];
                    if (reduced < slack[other]) {
                        slack[other] = reduced;
                        from[other] = column;
                    }
                    next = (next == NONE || slack[other] < slack[next]) ? other : next;
                }
                double step = slack[next];
                onPath.stream().forEach(visited -> {
                    rowPrice[rowOf[visited]] += step;
                    columnPrice[visited] -= step;
                });
                Arrays.setAll(slack, other -> slack[other] - step);
                column = next;
            }
            for (; column != columns; column = from[column]) {
                rowOf[column] = rowOf[from[column]];
            }
        }
        return rowOf;
    }
}
