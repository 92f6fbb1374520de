package dev.rowan.internal.vision;

import java.util.ArrayList;
import java.util.List;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/**
 * Local binary pattern histograms (Ahonen, Hadid and Pietikäinen 2006), at two radii on a grid of overlapping cells.
 * It keeps their square roots, so that a dot product is the Bhattacharyya coefficient.
 */
final class PatternDescriber implements Describer {
    private static final int WIDTH = 40;
    private static final int HEIGHT = 52;
    private static final int COLUMNS = 5;
    private static final int ROWS = 6;
    private static final int[] RADII = {2, 4};
    private static final int[] RING_X = {-1, 0, 1, 1, 1, 0, -1, -1};
    private static final int[] RING_Y = {-1, -1, -1, 0, 1, 1, 1, 0};
    private static final int MOST_PHOTOS = 10;
    /** Each of the 58 patterns with at most two changes around the ring has a bin, and the rest share one. */
    private static final int BINS = 59;

    private static final int[] BIN_OF = new int[256];

    static {
        int next = 0;
        for (int code = 0; code < BIN_OF.length; code++) {
            BIN_OF[code] = Integer.bitCount((code ^ ((code << 1) | (code >> 7))) & 0xff) <= 2 ? next++ : BINS - 1;
        }
    }

    @Override
    public float[] describe(Mat colour, Detection face) {
        Mat square = face.moved(0, -0.1).cutFrom(colour, (double) HEIGHT / WIDTH, HEIGHT);
        Imgproc.cvtColor(square, square, Imgproc.COLOR_BGR2GRAY);
        Imgproc.GaussianBlur(square, square, new Size(), 0.7);
        byte[] grey = new byte[HEIGHT * HEIGHT];
        square.get(0, 0, grey);
        square.release();
        float[] histograms = new float[RADII.length * ROWS * COLUMNS * BINS];
        for (int ring = 0; ring < RADII.length; ring++) {
            for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
                count(
                        histograms,
                        ring,
                        pixel % WIDTH,
                        pixel / WIDTH,
                        BIN_OF[patternAt(grey, pixel % WIDTH, pixel / WIDTH, RADII[ring])]);
            }
        }
        for (int i = 0; i < histograms.length; i++) {
            histograms[i] = (float) Math.sqrt(histograms[i]);
        }
        return Describer.unit(histograms);
    }

    private static int patternAt(byte[] grey, int x, int y, int radius) {
        int code = 0;
        for (int i = 0; i < RING_X.length; i++) {
            // Two levels of slack keep the noise of an even patch from making patterns.
            code |= (levelAt(grey, x + RING_X[i] * radius, y + RING_Y[i] * radius) >= levelAt(grey, x, y) + 2 ? 1 : 0)
                    << i;
        }
        return code;
    }

    private static int levelAt(byte[] grey, int x, int y) {
        return grey[
                        Math.max(0, Math.min(HEIGHT - 1, y)) * HEIGHT
                                + (HEIGHT - WIDTH) / 2
                                + Math.max(0, Math.min(WIDTH - 1, x))]
                & 0xff;
    }

    /** A pixel is shared among the four nearest cells, so that a small shift changes little. */
    private static void count(float[] histograms, int ring, int x, int y, int bin) {
        double across = (x + 0.5) / WIDTH * COLUMNS - 0.5;
        double down = (y + 0.5) / HEIGHT * ROWS - 0.5;
        for (int row = (int) down; row < Math.min(ROWS, down + 1); row++) {
            for (int column = (int) across; column < Math.min(COLUMNS, across + 1); column++) {
                histograms[((ring * ROWS + row) * COLUMNS + column) * BINS + bin] +=
                        (float) ((1 - Math.abs(down - row)) * (1 - Math.abs(across - column)));
            }
        }
    }

    /** How much of a face the best mixture of a person's photos explains, which covers the poses between them. */
    @Override
    public double likeness(float[] seen, List<float[]> nearestFirst) {
        List<float[]> basis = new ArrayList<>();
        for (float[] photo : nearestFirst.subList(0, Math.min(MOST_PHOTOS, nearestFirst.size()))) {
            float[] rest = photo.clone();
            for (float[] axis : basis) {
                float along = (float) Describer.dot(rest, axis);
                for (int i = 0; i < rest.length; i++) {
                    rest[i] -= along * axis[i];
                }
            }
            if (Describer.dot(rest, rest) > 0.01) {
                basis.add(Describer.unit(rest));
            }
        }
        return Math.sqrt(basis.stream()
                .mapToDouble(axis -> Math.pow(Describer.dot(seen, axis), 2))
                .sum());
    }

    @Override
    public double strangersLikeness() {
        return 0.81;
    }

    @Override
    public double threshold() {
        return 0.885;
    }
}
