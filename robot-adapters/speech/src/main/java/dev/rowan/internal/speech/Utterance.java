package dev.rowan.internal.speech;

import dev.rowan.internal.hearing.Endpointer;
import dev.rowan.robot.Sound;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/** Prepares a recording for the recogniser, so that its loudness and the quiet around the words make no difference. */
final class Utterance {
    private static final int FRAME = Sound.RATE / 100;
    private static final int MARGIN_FRAMES = 25;
    private static final int LONGEST_FRAMES = 1000;
    private static final double PEAK = 10_000;

    private static final double SILENT_LEVEL = 15;

    private Utterance() {}

    /** The loud part with a quarter of a second on each side, or nothing if nothing stands out from the background. */
    static Optional<double[]> of(Sound sound) {
        short[] samples = sound.samples();
        double[] levels = IntStream.range(0, samples.length / FRAME)
                .mapToDouble(i -> Endpointer.levelOf(Arrays.copyOfRange(samples, i * FRAME, (i + 1) * FRAME)))
                .toArray();
        double[] sorted = Arrays.stream(levels).sorted().toArray();
        if (sorted.length < 10 || sorted[sorted.length - 3] < SILENT_LEVEL) {
            return Optional.empty();
        }
        double loud = sorted[sorted.length - 3];
        double threshold = Math.min(loud / 2, Math.max(loud / 12, 2.5 * sorted[sorted.length / 10]));
        IntSummaryStatistics speech = IntStream.range(0, levels.length)
                .filter(i -> levels[i] > threshold)
                .summaryStatistics();
        int from = Math.max(0, speech.getMin() - MARGIN_FRAMES) * FRAME;
        int to = Math.min(
                samples.length, Math.min(from + LONGEST_FRAMES * FRAME, (speech.getMax() + 1 + MARGIN_FRAMES) * FRAME));
        double offset =
                IntStream.range(from, to).mapToDouble(i -> samples[i]).average().orElse(0);
        double peak = IntStream.range(from, to)
                .mapToDouble(i -> Math.abs(samples[i] - offset))
                .max()
                .orElse(1);

        return Optional.of(IntStream.range(from, to)
                .mapToDouble(i -> (samples[i] - offset) / peak * PEAK)
                .toArray());
    }
}
