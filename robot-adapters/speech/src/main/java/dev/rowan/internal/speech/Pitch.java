package dev.rowan.internal.speech;

import dev.rowan.robot.Sound;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures how long a sound holds a voice's pitch, by how well each frame matches itself one period later. */
final class Pitch {
    private static final int FRAME = 512;
    private static final int HIGHEST_HERTZ = 2000;
    private static final int LOWEST_HERTZ = 80;
    private static final double PERIODIC = 0.6;

    private Pitch() {}

    /** The seconds of its loud part in which it has a pitch above some frequency. */
    static double secondsAbove(float[] samples, double hertz) {
        int frames = (samples.length - Sound.RATE / LOWEST_HERTZ) / FRAME;
        double loudest = IntStream.range(0, frames)
                .mapToDouble(frame -> product(samples, frame * FRAME, frame * FRAME))
                .max()
                .orElse(0);
        long count = IntStream.range(0, frames)
                .map(frame -> frame * FRAME)
                .filter(at -> product(samples, at, at) > loudest / 10 && hertzAt(samples, at) > hertz)
                .count();
        return (double) count * FRAME / Sound.RATE;
    }

    /** That of the shortest period that fits almost as well as the best, or zero if none fits. */
    private static double hertzAt(float[] samples, int at) {
        double[] fits = new double[Sound.RATE / LOWEST_HERTZ];
        double energy = product(samples, at, at);
        double later = energy;
        boolean dipped = false;
        for (int lag = 1; lag < fits.length; lag++) {
            later += Math.pow(samples[at + lag + FRAME - 1], 2) - Math.pow(samples[at + lag - 1], 2);
            double fit = product(samples, at, at + lag) / Math.sqrt(energy * later + 1e-12);
            dipped |= fit < 0;
            fits[lag] = dipped ? fit : 0;
        }
        double best = Arrays.stream(fits).max().orElse(0);
        int period = IntStream.range(1, fits.length)
                .filter(lag -> fits[lag] >= 0.85 * best)
                .findFirst()
                .orElse(1);
        return (best > PERIODIC && period >= Sound.RATE / HIGHEST_HERTZ) ? (double) Sound.RATE / period : 0;
    }

    private static double product(float[] samples, int one, int other) {
        float sum = 0;
        for (int i = 0; i < FRAME; i++) {
            sum += samples[one + i] * samples[other + i];
        }
        return sum;
    }
}
