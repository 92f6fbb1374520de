package dev.rowan.internal.navigation;

import dev.rowan.internal.actions.GiveUp;
import dev.rowan.internal.map.Costmap;
import dev.rowan.robot.Point;
import org.jspecify.annotations.Nullable;

/** Backs away slowly, unless that leads closer to something known. */
final class Reverse implements Manoeuvre {
    private static final double SPEED = 0.12;

    private final double metres;
    private @Nullable Point start;
    private double deadline;

    Reverse(double metres) {
        this.metres = metres;
    }

    @Override
    public Step advance(Situation now) {
        if (start == null) {
            start = now.pose().position();
            deadline = now.seconds() + 3 + 2 * metres / SPEED;
        }
        if (start.distanceTo(now.pose().position()) >= metres) {
            return new Done();
        }
        Costmap costmap = now.costmap().get();
        double behind = costmap.gap(now.pose().ahead(-0.06, 0));
        if (now.seconds() > deadline
                || (behind < 0 && behind < costmap.gap(now.pose().position()))) {
            return new GiveUp("something is behind the robot");
        }
        return new Move(-SPEED, 0);
    }
}
