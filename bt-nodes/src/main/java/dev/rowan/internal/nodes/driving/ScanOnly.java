package dev.rowan.internal.nodes.driving;

import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.capabilities.DepthSwitch;
import dev.rowan.robot.StagedAction;

/** Drives as the thesis's robot did, which is what the baseline measures. */
public final class ScanOnly extends StagedAction {
    public static final NodeType TYPE = NodeType.of("ScanOnly", ScanOnly::new)
            .withHelp(
                    "For comparisons in the simulator only. While it runs, the robot avoids just what the laser sees, and so drives into anyone lying down. Never ends.");

    private final DepthSwitch depth = needs(DepthSwitch.class);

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
