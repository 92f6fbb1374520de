package dev.rowan.internal.map;

import java.util.function.IntPredicate;

/** The exact Euclidean distance transform, in linear time, by Felzenszwalb and Huttenlocher's lower envelope. */
public final class Distances {
    private static final float FAR = 1e9f;

    private Distances() {}

    /** For each cell, the metres from its centre to the centre of the nearest cell that passes the test. */
    public static float[] to(Grid grid, IntPredicate target) {
        float[] squares = new float[grid.size()];
        for (int cell = 0; cell < squares.length; cell++) {
            squares[cell] = target.test(cell) ? 0 : FAR;
        }
        for (int row = 0; row < grid.height(); row++) {
            transformLine(squares, row * grid.width(), 1, grid.width());
        }
        for (int column = 0; column < grid.width(); column++) {
            transformLine(squares, column, grid.width(), grid.height());
        }
        for (int cell = 0; cell < squares.length; cell++) {
            squares[cell] = (float) (Math.sqrt(squares[cell]) * grid.resolution());
        }
        return squares;
    }

    private static void transformLine(float[] squares, int start, int stride, int length) {
        int[] apex = new int[length];
        double[] heights = new double[length];
        double[] from = new double[length];
        int last = -1;
        for (int i = 0; i < length; i++) {
            double height = squares[start + i * stride];
            double crossing = Double.NEGATIVE_INFINITY;
            while (last >= 0) {
                crossing = (height + (double) i * i - heights[last] - (double) apex[last] * apex[last])
                        / (2.0 * (i - apex[last]));
                if (crossing > from[last]) {
                    break;
                }
                last--;
            }
            last++;
            apex[last] = i;
            heights[last] = height;
            from[last] = crossing;
        }
        for (int i = length - 1; i >= 0; i--) {
            while (from[last] > i) {
                last--;
            }
            squares[start + i * stride] = (float) (heights[last] + (double) (i - apex[last]) * (i - apex[last]));
        }
    }

    /** A field's value at a position, blended from the four nearest cells. Off the map it is zero. */
    public static double interpolate(Grid grid, float[] field, double x, double y) {
        double column = grid.column(x, y) - 0.5;
        double row = grid.row(x, y) - 0.5;
        if (!(column >= 0 && row >= 0 && column < grid.width() - 1 && row < grid.height() - 1)) {
            return 0;
        }
        int cell = grid.cell((int) column, (int) row);
        double right = column - Math.floor(column);
        double up = row - Math.floor(row);
        int above = cell + grid.width();
        return (1 - up) * ((1 - right) * field[cell] + right * field[cell + 1])
                + up * ((1 - right) * field[above] + right * field[above + 1]);
    }
}
