package dev.rowan.internal.sim;

import dev.rowan.internal.robot.Battery;
import java.util.OptionalDouble;

/** A battery that lasts four hours at rest, and about half as long on the move. */
final class SimulatedBattery implements Battery {
    private static final double PER_SECOND = 1.0 / (4 * 3600);
    private static final double PER_METRE = 1.0 / 6000;

    private volatile double charge;

    SimulatedBattery(double charge) {
        this.charge = charge;
    }

    void drain(double seconds, double metres) {
        charge = Math.max(0, charge().orElseThrow() - seconds * PER_SECOND - metres * PER_METRE);
    }

    @Override
    public OptionalDouble charge() {
        return OptionalDouble.of(charge);
    }
}
