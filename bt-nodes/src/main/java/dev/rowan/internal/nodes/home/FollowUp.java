package dev.rowan.internal.nodes.home;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.run.FollowUps;
import dev.rowan.robot.Pose;
import java.util.Map;

/** Leaves the robot something to do after this task. */
public final class FollowUp extends Node {
    private static final Port<String> MISSION = Port.input("mission", ValueType.TEXT, "The mission's name.");
    private static final Port<Pose> GOAL =
            Port.input("goal", Pose.TYPE, "Its parameter goal, if it has one.").optional();

    public static final NodeType TYPE = NodeType.action("FollowUp", FollowUp::new)
            .instant()
            .withPorts(MISSION, GOAL)
            .needs(FollowUps.class)
            .withHelp("Has a serving robot run a mission once this task has ended. That is no task, has no row in the "
                    + "database, and ends for good as soon as there is anything else to do.");

    private final Input<String> mission;
    private final Input<Pose> goal;
    private final FollowUps followUps;

    private FollowUp(NodeSetup setup) {
        super(setup);
        mission = setup.input(MISSION);
        goal = setup.input(GOAL);
        followUps = setup.service(FollowUps.class);
    }

    @Override
    protected Status onTick() {
        Pose pose = goal.find();
        followUps.add(mission.get(), pose == null ? Map.of() : Map.of("goal", pose));
        return Status.SUCCESS;
    }
}
