package dev.rowan.robot;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Mono audio at 16 kHz. */
@SuppressWarnings("ArrayRecordComponent") // read in bulk, and never compared
public record Sound(short[] samples) {
    public static final int RATE = 16_000;

    public double seconds() {
        return (double) samples.length / RATE;
    }

    /** From 16-bit little-endian samples. */
    public static Sound of(byte[] bytes) {
        short[] samples = new short[bytes.length / 2];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
        return new Sound(samples);
    }

    /** As 16-bit little-endian samples. */
    public byte[] bytes() {
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples);
        return bytes.array();
    }
}
