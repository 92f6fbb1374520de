package dev.rowan.internal.nodes.home;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.robot.Battery;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;

/** Drives onto the dock. */
public final class Dock extends StagedAction {
    private static final double CONTACT_SECONDS = 5;
    private static final Port<Pose> AT = Port.input("at", Pose.TYPE, "The robot's pose when it is docked.");
    public static final NodeType TYPE = NodeType.action("Dock", Dock::new)
            .withPorts(AT)
            .owns("base")
            .needs(Navigator.class, Battery.class)
            .withHelp(
                    "From near the dock, drives onto it. Succeeds once the battery is charging. The next motion leaves the dock by itself.");

    private final Input<Pose> at;
    private final Navigator navigator;
    private final Battery battery;
    private final Clock clock;

    private Dock(NodeSetup setup) {
        super(setup);
        at = setup.input(AT);
        navigator = setup.service(Navigator.class);
        battery = setup.service(Battery.class);
        clock = setup.service(Clock.class);
    }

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
