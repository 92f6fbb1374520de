package dev.rowan.internal.nodes.driving;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;

/** Drives to a pose. */
public final class GoTo extends StagedAction {
    private static final Port<Pose> GOAL = Port.input("goal", Pose.TYPE, "Where to go: x;y;yaw in metres and radians.");
    private static final Port<Double> TOLERANCE = Port.input(
                    "tolerance",
                    PortTypes.POSITIVE,
                    "How many metres away will do, if the goal itself cannot be reached.")
            .orElse("0.25");

    public static final NodeType TYPE = NodeType.action("GoTo", GoTo::new)
            .withPorts(GOAL, TOLERANCE)
            .needs(Navigator.class)
            .owns("base")
            .withHelp("Plans a path to a pose and follows it, around whatever is in the way.");

    private final Input<Pose> goal;
    private final Input<Double> tolerance;
    private final Navigator navigator;

    private GoTo(NodeSetup setup) {
        super(setup);
        goal = setup.input(GOAL);
        tolerance = setup.input(TOLERANCE);
        navigator = setup.service(Navigator.class);
    }

    @Override
    protected Status begin() {
        return await(navigator.goTo(goal.get(), tolerance.get()));
    }
}
