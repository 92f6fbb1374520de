package dev.rowan.internal.hearing;

import dev.rowan.robot.Sound;
import java.util.stream.IntStream;

/** How loud sound is. */
public final class Loudness {
    /** The level of the smallest step of a sample. */
    static final double FAINTEST_DECIBELS = -90.3;

    private Loudness() {}

    /** The level of a sound's loudest fifth of a second, in decibels below full scale. */
    public static double decibels(Sound sound) {
        short[] samples = sound.samples();
        int window = Math.min(samples.length, Sound.RATE / 5);
        double mean = IntStream.range(0, samples.length)
                .map(i -> samples[i])
                .average()
                .orElse(0);
        double sum = 0;
        double most = 1;
        for (int i = 0; i < samples.length; i++) {
            sum += Math.pow(samples[i] - mean, 2) - (i < window ? 0 : Math.pow(samples[i - window] - mean, 2));
            most = Math.max(most, sum / window);
        }
        return Math.round(100 * Math.log10(most / Math.pow(Short.MAX_VALUE, 2))) / 10.0;
    }
}
