package dev.rowan.internal.nodes.home;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;

/** Gives the robot's pose. */
public final class WhereAmI extends Node {
    private static final Port<Pose> POSE = Port.output("pose", Pose.TYPE, "The robot's pose on the map.");
    public static final NodeType TYPE = NodeType.action("WhereAmI", WhereAmI::new)
            .instant()
            .withPorts(POSE)
            .needs(Localizer.class)
            .withHelp("Gives the robot's own pose.");

    private final Output<Pose> pose;
    private final Localizer localizer;

    private WhereAmI(NodeSetup setup) {
        super(setup);
        pose = setup.output(POSE);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status onTick() {
        pose.set(localizer.pose());
        return Status.SUCCESS;
    }
}
