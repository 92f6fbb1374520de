package dev.rowan.internal.navigation;

import dev.rowan.internal.actions.GiveUp;
import dev.rowan.robot.Pose;

/** Turns on the spot by an angle, which may be a full turn or more. */
final class Spin implements Manoeuvre {
    private static final double CLOSE_ENOUGH = 0.04;

    private final double seconds;
    private double remaining;
    private double lastYaw = Double.NaN;
    private double deadline;

    Spin(double radians) {
        remaining = radians;
        seconds = 5 + 3 * Math.abs(radians);
    }

    /** The speed from which the base can still stop in the angle that is left. */
    static double speedFor(double radians) {
        return Math.signum(radians) * Math.min(Math.sqrt(3 * Math.abs(radians)), 4 * Math.abs(radians));
    }

    @Override
    public Step advance(Situation now) {
        if (Double.isNaN(lastYaw)) {
            deadline = now.seconds() + seconds;
        } else {
            remaining -= Pose.wrap(now.pose().yaw() - lastYaw);
        }
        lastYaw = now.pose().yaw();
        if (Math.abs(remaining) < CLOSE_ENOUGH) {
            return new Done();
        }
        return now.seconds() > deadline
                ? new GiveUp("the base does not turn; check that the wheels are free")
                : new Move(0, speedFor(remaining));
    }
}
