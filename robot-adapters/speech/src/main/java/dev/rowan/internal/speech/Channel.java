package dev.rowan.internal.speech;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * One guess at the microphone and the room. No one guess suits every recording, so each is heard under both.
 *
 * @param hiss noise that is laid under the sound, because the model was not trained on digital silence
 * @param typicalCepstrum the mean cepstrum that is expected of speech. The first value, the loudness, is not used
 */
record Channel(double hiss, List<Integer> typicalCepstrum) {
    static final List<Channel> ALL = List.of(
            new Channel(10, Collections.nCopies(13, 0)),
            new Channel(100, List.of(0, 3, -3, 1, -9, -4, -4, -3, -1, 0, 0, 0, 0)));

    double[] withHiss(double[] samples) {
        Random noise = new Random(0);
        return Arrays.stream(samples)
                .map(sample -> sample + hiss * noise.nextGaussian())
                .toArray();
    }
}
