package dev.rowan.internal.nodes.home;

import static dev.rowan.bt.Declare.clock;
import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.robot.Battery;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;

/** Drives onto the dock. */
public final class Dock extends StagedAction {
    private static final double CONTACT_SECONDS = 5;
    public static final NodeType TYPE = NodeType.of("Dock", Dock::new)
            .owns("base")
            .withHelp(
                    "From near the dock, drives onto it. Succeeds once the battery is charging. The next motion leaves the dock by itself.");

    private final Input<Pose> at = input("at", Pose.TYPE, "The robot's pose when it is docked.");
    private final Navigator navigator = needs(Navigator.class);
    private final Battery battery = needs(Battery.class);
    private final Clock clock = clock();

    @Override
    protected Status begin() {
        return await(navigator.dock(at.get()), () -> {
            double deadline = clock.seconds() + CONTACT_SECONDS;
            return poll(() -> battery.isCharging()
                    ? Status.SUCCESS
                    : clock.seconds() > deadline
                            ? fail("the dock gives no power; check that it is plugged in, and where it is")
                            : Status.RUNNING);
        });
    }
}
