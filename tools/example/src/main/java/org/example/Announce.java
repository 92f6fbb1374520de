package org.example;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;

/** A robot node. A halt cancels whichever of its two activities is under way. */
final class Announce extends StagedAction {
    private static final Port<Pose> AT = Port.input("at", Pose.TYPE, "Where to stand: x;y;yaw.");
    static final NodeType TYPE = NodeType.action("Announce", Announce::new)
            .withPorts(AT)
            .needs(Navigator.class, Chime.class)
            .owns("base")
            .withHelp("Drives to a door, and chimes twice.");

    private final Input<Pose> at;
    private final Navigator navigator;
    private final Chime chime;

    private Announce(NodeSetup setup) {
        super(setup);
        at = setup.input(AT);
        navigator = setup.service(Navigator.class);
        chime = setup.service(Chime.class);
    }

    @Override
    protected Status begin() {
        return await(navigator.goTo(at.get(), 0.3), () -> await(chime.ring(2)));
    }
}
