package dev.rowan.internal.decorators;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/** For steps that only make sense from their beginning, such as a dialogue after the robot has been elsewhere. */
public final class RestartOnResume extends Decorator {
    public static final NodeType TYPE = NodeType.of("RestartOnResume", RestartOnResume::new)
            .withHelp(
                    "Runs its child. If the mission resumes from a checkpoint in the middle of it, the child starts afresh.");

    // Not remembered, which is how the node knows that it has been restored.
    private boolean ticked;

    @Override
    protected Status decorate(Node child) {
        if (!ticked) {
            child.reset();
            ticked = true;
        }
        markRunning();
        return child.tick();
    }
}
