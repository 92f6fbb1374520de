package dev.rowan.internal.robot;

/** Mono audio at 16 kHz. */
@SuppressWarnings("ArrayRecordComponent") // read in bulk, and never compared
public record Sound(short[] samples) {
    public static final int RATE = 16_000;

    public double seconds() {
        return (double) samples.length / RATE;
    }
}
