package dev.rowan.internal.navigation;

import dev.rowan.bt.Clock;
import dev.rowan.internal.capabilities.Driving;
import dev.rowan.internal.run.Brake;
import dev.rowan.robot.Base;
import java.util.HashSet;
import java.util.Set;

/**
 * The last stop before the wheels. It limits acceleration, stops the base when commands cease, and blocks it while
 * a brake is engaged, whatever the tree does.
 */
public final class MotorGate implements Brake {
    private static final double TIMEOUT_SECONDS = 0.5;
    private static final double SPEED_UP = 0.6;
    private static final double SLOW_DOWN = 1.2;
    private static final double TURN_RATE = 3.5;

    private final Base base;
    private final Clock clock;
    private final double topMetresPerSecond;
    private final Set<String> brakes = new HashSet<>();
    private double wantedSpeed;
    private double wantedTurn;
    private double speed;
    private double turn;
    private double askedAt = Double.NEGATIVE_INFINITY;
    private double updatedAt;
    private double stoppedAt = Double.NEGATIVE_INFINITY;

    public MotorGate(Base base, Clock clock, double topMetresPerSecond) {
        this.topMetresPerSecond = topMetresPerSecond;
        this.base = base;
        this.clock = clock;
        updatedAt = clock.seconds();
    }

    synchronized void request(double metresPerSecond, double radiansPerSecond) {
        wantedSpeed = clamp(metresPerSecond, topMetresPerSecond);
        wantedTurn = clamp(radiansPerSecond, Driving.TOP_RADIANS_PER_SECOND);
        askedAt = clock.seconds();
    }

    /** Sends the next command. Call it at a steady rate. */
    synchronized void update() {
        double elapsed = Math.min(0.2, clock.seconds() - updatedAt);
        updatedAt = clock.seconds();
        if (!brakes.isEmpty() || updatedAt - askedAt > TIMEOUT_SECONDS) {
            // At rest it falls quiet, so that Nav2 or a joystick can have the same wheels.
            if (speed != 0 || turn != 0 || updatedAt - stoppedAt < TIMEOUT_SECONDS) {
                double since = (speed != 0 || turn != 0) ? updatedAt : stoppedAt;
                stop();
                stoppedAt = since;
            }
            return;
        }
        speed += clamp(wantedSpeed - speed, elapsed * (Math.abs(wantedSpeed) > Math.abs(speed) ? SPEED_UP : SLOW_DOWN));
        turn += clamp(wantedTurn - turn, elapsed * TURN_RATE);
        base.command(speed, turn);
    }

    /** Zero at once, without a ramp. */
    synchronized void stop() {
        wantedSpeed = 0;
        wantedTurn = 0;
        speed = 0;
        turn = 0;
        askedAt = Double.NEGATIVE_INFINITY;
        stoppedAt = clock.seconds();
        base.command(0, 0);
    }

    synchronized double speed() {
        return speed;
    }

    @Override
    public synchronized void engage(String reason) {
        brakes.add(reason);
        stop();
    }

    @Override
    public synchronized void release(String reason) {
        brakes.remove(reason);
    }

    static double clamp(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
