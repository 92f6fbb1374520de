package dev.rowan.internal.run;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Wakes the thread that ticks. Raising it takes no lock and allocates nothing. */
public final class Wakeup {
    private final AtomicBoolean raised = new AtomicBoolean();
    private volatile @Nullable Thread waiting;

    public void raise() {
        raised.set(true);
        LockSupport.unpark(waiting);
    }

    /** Whether it was raised since the last call. */
    public boolean take() {
        return raised.getAndSet(false);
    }

    /** Waits until it is raised or the time has passed, and says whether it was raised. */
    public boolean await(long nanos) throws InterruptedException {
        long deadline = System.nanoTime() + nanos;
        waiting = Thread.currentThread();
        try {
            while (true) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                boolean woken = take();
                long left = deadline - System.nanoTime();
                if (woken || left <= 0) {
                    return woken;
                }
                LockSupport.parkNanos(left);
            }
        } finally {
            waiting = null;
        }
    }
}
