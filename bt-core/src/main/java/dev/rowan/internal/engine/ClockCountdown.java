package dev.rowan.internal.engine;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Countdown;
import dev.rowan.bt.NodeState;
import java.util.concurrent.TimeUnit;

/** A timer that reads the tree's clock only while it is started. */
final class ClockCountdown implements Countdown {
    private final Clock clock;
    private boolean started;
    private long deadline;

    ClockCountdown(Clock clock) {
        this.clock = clock;
    }

    @Override
    public void start(long millis) {
        started = true;
        deadline = clock.nanos() + Math.min(TimeUnit.MILLISECONDS.toNanos(millis), Long.MAX_VALUE / 4);
    }

    @Override
    public void stop() {
        started = false;
    }

    @Override
    public boolean isStarted() {
        return started;
    }

    @Override
    public boolean isExpired() {
        return started && clock.nanos() - deadline >= 0;
    }

    /** Keeps the milliseconds left, plus one so that zero can mean stopped. */
    void remember(NodeState state, String name) {
        long now = started ? 1 + Math.max(0, TimeUnit.NANOSECONDS.toMillis(deadline - clock.nanos())) : 0;
        long kept = state.keep(name, now);
        if (kept == 0) {
            stop();
        } else if (kept != now) {
            start(kept - 1);
        }
    }
}
