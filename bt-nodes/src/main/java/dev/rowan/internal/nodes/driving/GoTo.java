package dev.rowan.internal.nodes.driving;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;

/** Drives to a pose. */
public final class GoTo extends StagedAction {

    public static final NodeType TYPE = NodeType.of("GoTo", GoTo::new)
            .owns("base")
            .withHelp("Plans a path to a pose and follows it, around whatever is in the way.");

    private final Input<Pose> goal = input("goal", Pose.TYPE, "Where to go: x;y;yaw in metres and radians.");
    private final Input<Double> tolerance = input(
            "tolerance",
            PortTypes.POSITIVE,
            "0.25",
            "How many metres away will do, if the goal itself cannot be reached.");
    private final Navigator navigator = needs(Navigator.class);

    @Override
    protected Status begin() {
        return await(navigator.goTo(goal.get(), tolerance.get()));
    }
}
