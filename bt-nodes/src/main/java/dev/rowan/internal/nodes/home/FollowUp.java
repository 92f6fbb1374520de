package dev.rowan.internal.nodes.home;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.optional;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.run.FollowUps;
import dev.rowan.robot.Pose;
import java.util.Map;

/** Leaves the robot something to do after this task. */
public final class FollowUp extends Node {

    public static final NodeType TYPE = NodeType.of("FollowUp", FollowUp::new)
            .instant()
            .withHelp("Has a serving robot run a mission once this task has ended. That is no task, has no row in the "
                    + "database, and ends for good as soon as there is anything else to do.");

    private final Input<String> mission = input("mission", ValueType.TEXT, "The mission's name.");
    private final Input<Pose> goal = optional("goal", Pose.TYPE, "Its parameter goal, if it has one.");
    private final FollowUps followUps = needs(FollowUps.class);

    @Override
    protected Status onTick() {
        Pose pose = goal.find();
        followUps.add(mission.get(), pose == null ? Map.of() : Map.of("goal", pose));
        return Status.SUCCESS;
    }
}
