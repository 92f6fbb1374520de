package org.example;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;

/** A robot node. A halt cancels whichever of its two activities is under way. */
final class Announce extends StagedAction {
    static final NodeType TYPE =
            NodeType.of("Announce", Announce::new).owns("base").withHelp("Drives to a door, and chimes twice.");

    private final Input<Pose> at = input("at", Pose.TYPE, "Where to stand: x;y;yaw.");
    private final Navigator navigator = needs(Navigator.class);
    private final Chime chime = needs(Chime.class);

    @Override
    protected Status begin() {
        return await(navigator.goTo(at.get(), 0.3), () -> await(chime.ring(2)));
    }
}
