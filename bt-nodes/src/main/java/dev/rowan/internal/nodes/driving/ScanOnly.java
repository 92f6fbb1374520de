package dev.rowan.internal.nodes.driving;

import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.nodes.StagedAction;
import dev.rowan.internal.robot.Navigator;

/** Drives as the thesis's robot did, which is what the baseline measures. */
public final class ScanOnly extends StagedAction {
    public static final NodeType TYPE = NodeType.action("ScanOnly", ScanOnly::new)
            .needs(Navigator.class)
            .withHelp(
                    "For comparisons in the simulator only. While it runs, the robot avoids just what the laser sees, and so drives into anyone lying down. Never ends.");

    private final Navigator navigator;

    private ScanOnly(NodeSetup setup) {
        super(setup);
        navigator = setup.service(Navigator.class);
    }

    @Override
    protected Status begin() {
        navigator.ignoreDepth(true);
        return poll(() -> Status.RUNNING);
    }

    @Override
    protected void release() {
        navigator.ignoreDepth(false);
    }
}
