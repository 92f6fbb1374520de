package dev.rowan.internal.db;

import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Journal;

/** The robot's own copy of its stop. It engages on any sign of a stop, and releases only on the tables' word. */
final class StopLatch {
    private static final String REASON = "stop";

    private final Brake brake;
    private final Journal journal;
    private volatile boolean stopped;
    private long stops;

    StopLatch(Brake brake, Journal journal) {
        this.brake = brake;
        this.journal = journal;
    }

    boolean isStopped() {
        return stopped;
    }

    /** The recording runs before any exchange that could release this stop can begin. */
    synchronized void engage(Runnable record) {
        brake.engage(REASON);
        stops++;
        if (!stopped) {
            stopped = true;
            journal.tell("stop", "stopped; rowan.start_robots() releases the motors");
        }
        record.run();
    }

    /** Take this before asking the database, and give it to {@link #releaseUnlessStoppedSince}. */
    synchronized long mark() {
        return stops;
    }

    /** An answer that was on its way when a stop came is out of date. */
    synchronized void releaseUnlessStoppedSince(long mark) {
        if (stopped && stops == mark) {
            stopped = false;
            brake.release(REASON);
            journal.tell("stop", "released");
        }
    }
}
