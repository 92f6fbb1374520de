package dev.rowan.internal.navigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rowan.robot.Base;
import dev.rowan.robot.Battery;
import dev.rowan.robot.Pose;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class EstimatedBatteryTest implements Base, Battery {
    private long seconds;
    private double metres;
    private OptionalDouble reading = OptionalDouble.of(0.8);

    @Override
    public void command(double metresPerSecond, double radiansPerSecond) {}

    @Override
    public Pose odometry() {
        return new Pose(metres, 0, 0);
    }

    @Override
    public OptionalDouble charge() {
        return reading;
    }

    @Override
    public boolean isCharging() {
        return false;
    }

    @Test
    void itGoesOnFromTheLastReadingByTimeAndDistance() {
        EstimatedBattery battery =
                new EstimatedBattery(this, this, () -> TimeUnit.SECONDS.toNanos(seconds), new Range(4, 1000));
        battery.update();
        reading = OptionalDouble.empty();
        seconds = 3600;
        metres = 100;
        battery.update();
        assertThat(battery.charge().orElseThrow()).isCloseTo(0.8 - 0.25 - 0.1, within(1e-9));
    }
}
