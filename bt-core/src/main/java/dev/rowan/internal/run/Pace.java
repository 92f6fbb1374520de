package dev.rowan.internal.run;

import java.util.concurrent.TimeUnit;

/** What happens between two ticks. With a real robot, time simply passes. A simulator moves its world on. */
public interface Pace {
    /** Returns when the tree should be ticked again. */
    void awaitTick(Wakeup wakeup) throws InterruptedException;

    /** Like {@link #awaitTick} while no mission runs, when even a simulator has no reason to hurry. */
    default void idle(Wakeup wakeup) throws InterruptedException {
        awaitTick(wakeup);
    }

    /** This pace, with something done after each wait. */
    default Pace then(Runnable after) {
        Pace first = this;
        return new Pace() {
            @Override
            public void awaitTick(Wakeup wakeup) throws InterruptedException {
                first.awaitTick(wakeup);
                after.run();
            }

            @Override
            public void idle(Wakeup wakeup) throws InterruptedException {
                first.idle(wakeup);
                after.run();
            }
        };
    }

    /** Real time, at twenty ticks a second and whenever something wakes the tree. */
    static Pace realTime() {
        return wakeup -> wakeup.await(TimeUnit.MILLISECONDS.toNanos(50));
    }
}
