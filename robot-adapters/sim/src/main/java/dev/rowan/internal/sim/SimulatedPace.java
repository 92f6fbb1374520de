package dev.rowan.internal.sim;

import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.run.Wakeup;
import java.util.concurrent.TimeUnit;

/**
 * Steps the simulator between ticks. Its clock stands still while background work is outstanding, so a run is the
 * same at any speed and on any machine.
 */
public final class SimulatedPace implements Pace {
    /** A tree that keeps waking itself gets this many ticks, and then time moves on anyway. */
    private static final int MOST_TICKS_IN_A_STEP = 25;

    private final Runnable step;
    private final Background background;
    private final double speed;
    private long dueNanos = System.nanoTime();
    private int ticks;

    /**
     * Makes a pace.
     *
     * @param step moves the world and the robot's control loop on by one step
     * @param speed simulated seconds for each real one; infinite for as fast as possible
     */
    public SimulatedPace(Runnable step, Background background, double speed) {
        this.step = step;
        this.background = background;
        this.speed = speed;
    }

    @Override
    public void awaitTick(Wakeup wakeup) throws InterruptedException {
        advance(wakeup, speed);
    }

    @Override
    public void idle(Wakeup wakeup) throws InterruptedException {
        advance(wakeup, Math.min(speed, 1));
    }

    private void advance(Wakeup wakeup, double factor) throws InterruptedException {
        background.settle();
        long stepNanos = (long) (Simulator.STEP_NANOS / factor);
        dueNanos = Math.min(dueNanos, System.nanoTime() + stepNanos);
        if (++ticks >= MOST_TICKS_IN_A_STEP) {
            TimeUnit.NANOSECONDS.sleep(dueNanos - System.nanoTime());
        } else if (wakeup.await(dueNanos - System.nanoTime())) {
            return;
        }
        ticks = 0;
        // Time lost to slow work is not made up in a rush.
        dueNanos = Math.max(dueNanos, System.nanoTime() - stepNanos) + stepNanos;
        step.run();
        background.settle();
        wakeup.take();
    }
}
