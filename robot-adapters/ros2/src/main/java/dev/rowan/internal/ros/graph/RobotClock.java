package dev.rowan.internal.ros.graph;

import dev.rowan.bt.Clock;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The robot's time, taken from its odometry's stamps, because this computer's clock may differ. Between stamps, and when
 * they stop, it runs on at the real rate. If the robot's clock is set to another time, this one does not jump.
 */
public final class RobotClock implements Clock {
    private static final long BACKWARD_JUMP = TimeUnit.SECONDS.toNanos(1);
    private static final long FORWARD_JUMP = TimeUnit.SECONDS.toNanos(30);

    /** What is added to a stamp, the latest stamp so shifted, and the real time at which it came. */
    private record Anchor(boolean set, long shift, long stamp, long receivedAt) {}

    private final AtomicLong latest = new AtomicLong();
    private volatile Anchor anchor = new Anchor(false, 0, 0, System.nanoTime());

    public synchronized void observe(long stamp) {
        long shifted = fromRobot(stamp);
        long now = nanos();
        boolean jumped = !anchor.set() || shifted < anchor.stamp() - BACKWARD_JUMP || shifted > now + FORWARD_JUMP;
        anchor = jumped
                ? new Anchor(true, now - stamp, now, System.nanoTime())
                : new Anchor(true, anchor.shift(), shifted, System.nanoTime());
    }

    @Override
    public long nanos() {
        Anchor known = anchor;
        return latest.accumulateAndGet(known.stamp() + System.nanoTime() - known.receivedAt(), Math::max);
    }

    public long fromRobot(long stamp) {
        return stamp + anchor.shift();
    }

    public long toRobot(long nanos) {
        return nanos - anchor.shift();
    }
}
