package dev.rowan.bt;

/** The only source of time for a tree. Tests and the simulator supply their own. */
@FunctionalInterface
public interface Clock {
    /** Real time. */
    Clock SYSTEM = System::nanoTime;

    /** Nanoseconds since an arbitrary origin. Never decreases. */
    long nanos();

    /** Seconds since the same origin. */
    default double seconds() {
        return nanos() / 1e9;
    }
}
