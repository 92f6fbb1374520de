package dev.rowan.internal.navigation;

import dev.rowan.bt.Clock;
import dev.rowan.robot.Base;
import dev.rowan.robot.Battery;
import dev.rowan.robot.Point;
import java.util.OptionalDouble;

/** The battery's own reading, or where it gives none, an estimate from time and distance that starts from the last one, or full. */
public final class EstimatedBattery implements Battery {
    private static final double HOURS_TO_FILL = 2.5;

    private final Battery real;
    private final Base base;
    private final Clock clock;
    private final Range range;
    private volatile double charge = 1;
    private double updatedAt;
    private Point lastPosition;

    public EstimatedBattery(Battery real, Base base, Clock clock, Range range) {
        this.real = real;
        this.base = base;
        this.clock = clock;
        this.range = range;
        updatedAt = clock.seconds();
        lastPosition = base.odometry().position();
    }

    /** Call it every few seconds or oftener, from one thread. */
    public void update() {
        double seconds = clock.seconds() - updatedAt;
        Point position = base.odometry().position();
        double change = real.isCharging()
                ? seconds / (3600 * HOURS_TO_FILL)
                : -range.cost(seconds, position.distanceTo(lastPosition));
        double before = charge;
        charge = real.charge().orElse(Math.max(0, Math.min(1, before + change)));
        updatedAt += seconds;
        lastPosition = position;
    }

    @Override
    public OptionalDouble charge() {
        return OptionalDouble.of(real.charge().orElse(charge));
    }

    @Override
    public boolean isCharging() {
        return real.isCharging();
    }

    @Override
    public Range range() {
        return range;
    }
}
