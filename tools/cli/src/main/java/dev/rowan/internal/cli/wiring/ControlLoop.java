package dev.rowan.internal.cli.wiring;

import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.run.Wakeup;
import java.util.concurrent.TimeUnit;

/** A real robot's control thread: one cycle for each scan, and at least ten a second. */
final class ControlLoop implements AutoCloseable {
    private final Thread thread;

    /** The wheels are stopped whenever a cycle fails. */
    ControlLoop(Runnable cycle, Runnable stopWheels, Wakeup scanned, Journal journal) {
        thread = Threads.repeat("rowan-control", journal, () -> {
            try {
                cycle.run();
            } catch (RuntimeException e) {
                stopWheels.run();
                throw e;
            }
            scanned.await(TimeUnit.MILLISECONDS.toNanos(100));
        });
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
