package dev.rowan.internal.nodes.driving;

import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.robot.DepthSwitch;
import dev.rowan.robot.StagedAction;

/** Drives as the thesis's robot did, which is what the baseline measures. */
public final class ScanOnly extends StagedAction {
    public static final NodeType TYPE = NodeType.action("ScanOnly", ScanOnly::new)
            .needs(DepthSwitch.class)
            .withHelp(
                    "For comparisons in the simulator only. While it runs, the robot avoids just what the laser sees, and so drives into anyone lying down. Never ends.");

    private final DepthSwitch depth;

    private ScanOnly(NodeSetup setup) {
        super(setup);
        depth = setup.service(DepthSwitch.class);
    }

    @Override
    protected Status begin() {
        depth.ignoreDepth(true);
        return poll(() -> Status.RUNNING);
    }

    @Override
    protected void release() {
        depth.ignoreDepth(false);
    }
}
