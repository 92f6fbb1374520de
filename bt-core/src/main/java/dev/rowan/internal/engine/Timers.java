package dev.rowan.internal.engine;

import dev.rowan.bt.Node;

/** Reaches a node's timers through its checkpoint, for tests and proofs in which no time passes. */
public final class Timers {
    static final String PREFIX = "countdown";
    /** A checkpoint keeps the milliseconds left plus one, and zero for a timer that is stopped. */
    private static final long EXPIRED = 1;

    private Timers() {}

    public static boolean isWaiting(Node node) {
        boolean[] waiting = {false};
        node.checkpoint((name, value) -> {
            waiting[0] |= value > EXPIRED && name.startsWith(PREFIX);
            return value;
        });
        return waiting[0];
    }

    public static void expire(Node node) {
        node.checkpoint((name, value) -> name.startsWith(PREFIX) ? Math.min(value, EXPIRED) : value);
    }
}
