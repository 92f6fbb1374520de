package dev.rowan.internal.speech;

import dev.rowan.robot.Sound;

/** Changes a sample rate with a windowed sinc. Java Sound's converter does not filter, and folds hiss down into speech. */
final class Resampler {
    private static final int ZERO_CROSSINGS = 16;

    private Resampler() {}

    /** The samples run from -1 to 1. */
    static Sound toSound(float[] samples, double rate) {
        short[] result = new short[(int) (samples.length * (double) Sound.RATE / rate)];
        for (int i = 0; i < result.length; i++) {
            double value = rate == Sound.RATE
                    ? samples[i]
                    : at(samples, i * rate / Sound.RATE, Math.min(1, Sound.RATE / rate));
            result[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(value * 32_768)));
        }
        return new Sound(result);
    }

    private static double at(float[] samples, double position, double band) {
        double reach = ZERO_CROSSINGS / band;
        double sum = 0;
        for (int i = (int) Math.max(0, Math.ceil(position - reach));
                i < Math.min(samples.length, position + reach);
                i++) {
            double phase = Math.PI * (i - position) * band;
            double edge = (i - position) / reach;
            sum += samples[i] * (phase == 0 ? 1 : Math.sin(phase) / phase) * (1 - edge * edge) * (1 - edge * edge);
        }
        return sum * band;
    }
}
