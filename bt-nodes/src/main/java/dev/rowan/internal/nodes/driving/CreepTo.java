package dev.rowan.internal.nodes.driving;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;

/** Drives the last stretch exactly. */
public final class CreepTo extends StagedAction {
    private static final Port<Pose> GOAL = Port.input("goal", Pose.TYPE, "A pose within a metre or two.");
    public static final NodeType TYPE = NodeType.action("CreepTo", CreepTo::new)
            .withPorts(GOAL)
            .needs(Navigator.class)
            .owns("base")
            .withHelp("Drives slowly to within 2 cm of a pose, which may be too near a wall for GoTo.");

    private final Input<Pose> goal;
    private final Navigator navigator;

    private CreepTo(NodeSetup setup) {
        super(setup);
        goal = setup.input(GOAL);
        navigator = setup.service(Navigator.class);
    }

    @Override
    protected Status begin() {
        return await(navigator.creepTo(goal.get()), () -> Status.SUCCESS);
    }
}
