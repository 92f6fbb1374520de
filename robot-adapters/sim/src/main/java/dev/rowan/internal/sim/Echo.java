package dev.rowan.internal.sim;

import dev.rowan.internal.hearing.Loudness;
import dev.rowan.robot.Sound;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A furnished room's echo: the direct sound, and then reflections that die away by 60 dB in 0.4 s. */
final class Echo {
    private static final double DECAY_SECONDS = 0.4;
    private static final int REFLECTIONS = 300;
    private static final int FIRST_SAMPLE = Sound.RATE / 200;
    /** At this distance the reflections are as loud as the direct sound. */
    private static final double CRITICAL_METRES = 1.5;

    private Echo() {}

    /** A sound as it arrives from a distance, at the loudness that it had. */
    static Sound of(Sound dry, double metres) {
        int span = (int) (DECAY_SECONDS * Sound.RATE);
        int spacing = span / REFLECTIONS;
        SplittableRandom room = new SplittableRandom(1);
        int[] delays = IntStream.range(0, REFLECTIONS)
                .map(i -> FIRST_SAMPLE + i * spacing + room.nextInt(spacing))
                .toArray();
        double[] gains = Arrays.stream(delays)
                .mapToDouble(delay -> (room.nextBoolean() ? 1 : -1) * Math.pow(10, -3.0 * delay / span))
                .toArray();
        double wet = Math.min(1.5, metres / CRITICAL_METRES)
                / Math.sqrt(Arrays.stream(gains).map(gain -> gain * gain).sum());
        short[] samples = dry.samples();
        float[] sum = new float[samples.length + FIRST_SAMPLE + span];
        add(samples, 0, 1, sum);
        IntStream.range(0, REFLECTIONS).forEach(i -> add(samples, delays[i], (float) (wet * gains[i]), sum));
        // A quarter of the level leaves room for the peaks, whatever the reflections add up to.
        double level = Math.pow(10, (Loudness.decibels(dry) - Loudness.decibels(scaled(sum, 0.25))) / 20);
        return scaled(sum, 0.25 * level);
    }

    private static void add(short[] samples, int delay, float gain, float[] sum) {
        for (int i = 0; i < samples.length; i++) {
            sum[i + delay] += gain * samples[i];
        }
    }

    private static Sound scaled(float[] sum, double gain) {
        short[] samples = new short[sum.length];
        for (int i = 0; i < sum.length; i++) {
            samples[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, gain * sum[i]));
        }
        return new Sound(samples);
    }
}
