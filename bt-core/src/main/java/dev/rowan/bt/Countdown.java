package dev.rowan.bt;

/** A timer on the tree's clock. A checkpoint keeps the time that is left. */
public interface Countdown {
    /** Starts the timer, or starts it again. */
    void start(long millis);

    void stop();

    /** Whether it was started and not stopped since, expired or not. */
    boolean isStarted();

    /** Whether it is started and its time has passed. */
    boolean isExpired();
}
