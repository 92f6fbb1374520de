package dev.rowan.internal.nodes.driving;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.robot.Navigator;

/** Drives as the thesis's robot did, which is what the baseline measures. */
public final class ScanOnly extends Decorator {
    public static final NodeType TYPE = NodeType.decorator("ScanOnly", ScanOnly::new)
            .needs(Navigator.class)
            .withHelp(
                    "For comparisons in the simulator only: while its child runs, the robot avoids just what the laser sees, and so drives into anyone lying down.");

    private final Navigator navigator;

    private ScanOnly(NodeSetup setup) {
        super(setup);
        navigator = setup.service(Navigator.class);
    }

    @Override
    protected Status decorate(Node child) {
        markRunning();
        navigator.ignoreDepth(true);
        Status result = child.tick();
        navigator.ignoreDepth(result == Status.RUNNING);
        return result;
    }

    @Override
    protected void onHalt() {
        navigator.ignoreDepth(false);
    }
}
