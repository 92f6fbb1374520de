package dev.rowan.internal.ros.wire;

import dev.rowan.bt.Clock;

/** Pauses in real time that double, up to a longest one. */
public final class Backoff {
    private final double firstSeconds;
    private final double longestSeconds;
    private double seconds;
    private double since;

    public Backoff(double firstSeconds, double longestSeconds) {
        this.firstSeconds = firstSeconds;
        this.longestSeconds = longestSeconds;
        reset();
    }

    /** Begins the first pause now. */
    public void reset() {
        seconds = firstSeconds;
        since = Clock.SYSTEM.seconds();
    }

    /** Whether the pause is over, in which case the next one begins. */
    public boolean isDue() {
        if (Clock.SYSTEM.seconds() - since < seconds) {
            return false;
        }
        since = Clock.SYSTEM.seconds();
        seconds = Math.min(longestSeconds, 2 * seconds);
        return true;
    }
}
