package dev.rowan.internal.sim;

import java.util.Random;
import java.util.SplittableRandom;

/** Gaussian noise from a table, because the sensors need a few hundred thousand values for each simulated second. */
final class Noise {
    private static final float[] TABLE = new float[1 << 16];

    static {
        Random random = new Random(0);
        for (int i = 0; i < TABLE.length; i++) {
            TABLE[i] = (float) random.nextGaussian();
        }
    }

    private final SplittableRandom random;

    Noise(long seed) {
        random = new SplittableRandom(seed);
    }

    float next() {
        return TABLE[random.nextInt() & (TABLE.length - 1)];
    }

    long nextSeed() {
        return random.nextLong();
    }
}
