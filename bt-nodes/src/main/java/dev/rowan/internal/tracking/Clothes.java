package dev.rowan.internal.tracking;

import dev.rowan.robot.Frame;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A colour histogram of what someone wears below the waist, which is what a low camera sees while the robot drives. */
public record Clothes(List<Double> bins, boolean tall) {
    private static final int SIDE = 14;
    private static final int LEAST_PIXELS = 30;
    private static final double BODY_METRES = 0.27;
    private static final double TALL_METRES = 0.95;

    /** Slow, so call it in the background. Gives nothing if too little of the person is in view. */
    public static Optional<Clothes> of(Frame frame, Pose robot, Point person) {
        double[] counts = new double[2 * SIDE * SIDE];
        int pixels = 0;
        int high = 0;
        for (int pixel = 0; pixel < frame.depth().length; pixel++) {
            int column = pixel % frame.lens().width();
            int row = pixel / frame.lens().width();
            double height = frame.heightOf(row, frame.depth()[pixel]);
            if (frame.depth()[pixel] > 0
                    && height > 0.12
                    && frame.locate(robot, column, row, frame.depth()[pixel]).distanceTo(person) < BODY_METRES) {
                high += height > TALL_METRES ? 1 : 0;
                if (height < 0.75) {
                    count(counts, frame.colourAt(column, row));
                    pixels++;
                }
            }
        }
        double total = pixels;
        return pixels < LEAST_PIXELS
                ? Optional.empty()
                : Optional.of(new Clothes(
                        Arrays.stream(counts)
                                .mapToObj(count -> Math.sqrt(count / total))
                                .toList(),
                        high > LEAST_PIXELS / 3));
    }

    /** The shares of red and green do not change with the light. Brightness only tells black from white. */
    private static void count(double[] counts, int rgb) {
        double sum = 30.0 + ((rgb >> 16) & 0xff) + ((rgb >> 8) & 0xff) + (rgb & 0xff);
        double red = (10 + ((rgb >> 16) & 0xff)) / sum * (SIDE - 1);
        double green = (10 + ((rgb >> 8) & 0xff)) / sum * (SIDE - 1);
        double bright = Math.max(0, Math.min(1, (sum - 100) / 200));
        for (int corner = 0; corner < 4; corner++) {
            int x = (int) red + corner % 2;
            int y = (int) green + corner / 2;
            double weight = (1 - Math.abs(red - x)) * (1 - Math.abs(green - y));
            counts[2 * (y * SIDE + x)] += weight * (1 - bright);
            counts[2 * (y * SIDE + x) + 1] += weight * bright;
        }
    }

    /** The Bhattacharyya coefficient: 1 for the same colours, and 0 for none in common. */
    double likeness(Clothes other) {
        return IntStream.range(0, bins.size())
                .mapToDouble(i -> bins.get(i) * other.bins.get(i))
                .sum();
    }
}
