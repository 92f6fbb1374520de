package dev.rowan.internal.nodes.home;

import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;

/** Gives the robot's pose. */
public final class WhereAmI extends Node {
    public static final NodeType TYPE =
            NodeType.of("WhereAmI", WhereAmI::new).instant().withHelp("Gives the robot's own pose.");

    private final Output<Pose> pose = output("pose", Pose.TYPE, "The robot's pose on the map.");
    private final Localizer localizer = needs(Localizer.class);

    @Override
    protected Status onTick() {
        pose.set(localizer.pose());
        return Status.SUCCESS;
    }
}
