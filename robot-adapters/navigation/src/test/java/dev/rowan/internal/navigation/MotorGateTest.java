package dev.rowan.internal.navigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rowan.internal.capabilities.Driving;
import dev.rowan.robot.Base;
import dev.rowan.robot.Pose;
import org.junit.jupiter.api.Test;

class MotorGateTest implements Base {
    private long nanos;
    private double speed;
    private final MotorGate gate = new MotorGate(this, () -> nanos, Driving.TOP_METRES_PER_SECOND);

    @Override
    public void command(double metresPerSecond, double radiansPerSecond) {
        speed = metresPerSecond;
    }

    @Override
    public Pose odometry() {
        return Pose.ORIGIN;
    }

    private void cycles(int count, boolean asking) {
        for (int i = 0; i < count; i++) {
            nanos += 100_000_000;
            if (asking) {
                gate.request(9, 0);
            }
            gate.update();
        }
    }

    @Test
    void itRampsUpToTheLimitAndStopsWhenCommandsCease() {
        cycles(2, true);
        assertThat(speed).isCloseTo(0.12, within(1e-9));
        cycles(20, true);
        assertThat(speed).isEqualTo(0.5);
        cycles(6, false);
        assertThat(speed).isZero();
    }

    @Test
    void aBrakeStopsAtOnceAndHoldsUntilEveryReasonIsReleased() {
        cycles(20, true);
        gate.engage("stop");
        assertThat(speed).isZero();

        gate.engage("pause");
        gate.release("pause");
        cycles(5, true);
        assertThat(speed).isZero();
        gate.release("stop");
        cycles(1, true);
        assertThat(speed).isPositive();
    }
}
