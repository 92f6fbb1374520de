package dev.rowan.internal.hearing;

import dev.rowan.robot.Sound;
import java.util.Arrays;
import java.util.function.Supplier;

/** A recording as a microphone would give it, a tenth of a second at a time, with silence after its end. */
public final class Playback implements Supplier<Sound> {
    private static final int STEP = Sound.RATE / 10;

    private final short[] samples;
    private int at;

    public Playback(Sound recording) {
        samples = recording.samples();
    }

    @Override
    public Sound get() {
        int from = at;
        at = Math.min(samples.length, at + STEP);
        return new Sound(Arrays.copyOfRange(samples, from, from + STEP));
    }
}
