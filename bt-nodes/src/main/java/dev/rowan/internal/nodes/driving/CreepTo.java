package dev.rowan.internal.nodes.driving;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;

/** Drives the last stretch exactly. */
public final class CreepTo extends StagedAction {
    public static final NodeType TYPE = NodeType.of("CreepTo", CreepTo::new)
            .owns("base")
            .withHelp("Drives slowly to within 2 cm of a pose, which may be too near a wall for GoTo.");

    private final Input<Pose> goal = input("goal", Pose.TYPE, "A pose within a metre or two.");
    private final Navigator navigator = needs(Navigator.class);

    @Override
    protected Status begin() {
        return await(navigator.creepTo(goal.get()), () -> Status.SUCCESS);
    }
}
