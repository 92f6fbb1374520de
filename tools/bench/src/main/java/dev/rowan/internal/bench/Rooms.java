package dev.rowan.internal.bench;

import dev.rowan.internal.hearing.Endpointer;
import dev.rowan.robot.Sound;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Puts a recording into a measured room, with a second of household noise before it and three after. */
record Rooms(List<Sound> responses, List<Sound> noises) {
    private static final double LEVEL = 1500;
    private static final int FRAME = Sound.RATE / 50;
    private static final int TAIL = Sound.RATE / 2;

    /** The decibels are between the frames within 20 dB of the loudest, and the noise. */
    Sound mix(Sound dry, double decibels, Random random) {
        double[] wet = convolved(
                dry.samples(), responses.get(random.nextInt(responses.size())).samples());
        short[] noise = noises.get(random.nextInt(noises.size())).samples();
        double gain = LEVEL / Math.max(1e-9, activeLevel(wet));
        double noiseGain = LEVEL / Math.pow(10, decibels / 20) / Endpointer.levelOf(noise);
        int offset = random.nextInt(noise.length);
        short[] mixed = new short[wet.length + 4 * Sound.RATE];
        for (int i = 0; i < mixed.length; i++) {
            int at = i - Sound.RATE;
            double sum = noiseGain * noise[(offset + i) % noise.length]
                    + ((at >= 0 && at < wet.length) ? gain * wet[at] : 0);
            mixed[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sum));
        }
        return new Sound(mixed);
    }

    private static double activeLevel(double[] samples) {
        double[] powers = IntStream.range(0, samples.length / FRAME)
                .mapToDouble(frame -> Arrays.stream(samples, frame * FRAME, (frame + 1) * FRAME)
                                .map(x -> x * x)
                                .sum()
                        / FRAME)
                .toArray();
        double loudest = Arrays.stream(powers).max().orElse(0);
        return Math.sqrt(Arrays.stream(powers)
                .filter(power -> power > loudest / 100)
                .average()
                .orElse(0));
    }

    private static double[] convolved(short[] sound, short[] response) {
        int direct = IntStream.range(0, response.length)
                .boxed()
                .max(Comparator.comparingInt(i -> Math.abs(response[i])))
                .orElse(0);
        int from = Math.max(0, direct - 20);
        int size = Integer.highestOneBit(sound.length + Sound.RATE) * 2;
        double[][] one = spectrum(sound, size);
        double[][] other = spectrum(Arrays.copyOfRange(response, from, from + Sound.RATE), size);
        for (int i = 0; i < size; i++) {
            double real = one[0][i] * other[0][i] - one[1][i] * other[1][i];
            one[1][i] = one[0][i] * other[1][i] + one[1][i] * other[0][i];
            one[0][i] = real;
        }
        FastFourierTransformer.transformInPlace(one, DftNormalization.STANDARD, TransformType.INVERSE);
        return Arrays.copyOf(one[0], sound.length + TAIL);
    }

    private static double[][] spectrum(short[] samples, int size) {
        double[][] spectrum = new double[2][size];
        Arrays.setAll(spectrum[0], i -> i < samples.length ? samples[i] : 0);
        FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
        return spectrum;
    }
}
