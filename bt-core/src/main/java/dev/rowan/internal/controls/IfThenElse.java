package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/** Decides once, and then stays with the chosen branch until it ends. */
public final class IfThenElse extends Control {
    public static final NodeType TYPE = NodeType.of("IfThenElse", IfThenElse::new)
            .withChildren(2, 3)
            .withHelp(
                    "Runs its second child if the first succeeds, and otherwise the third. Without a third, it fails.");

    private int branch;

    /** Ticks the first child of a node that branches on it. */
    static Status decide(Node condition) {
        Status result = condition.tick();
        if (result == Status.SKIPPED) {
            throw new IllegalStateException(
                    "its condition was skipped, so it cannot choose a branch; use _failureIf or _successIf there");
        }
        return result;
    }

    @Override
    protected Status onTick() {
        markRunning();
        if (branch == 0) {
            Status condition = decide(child(0));
            if (condition == Status.RUNNING || (condition == Status.FAILURE && childCount() == 2)) {
                return condition;
            }
            branch = condition == Status.SUCCESS ? 1 : 2;
        }
        Status result = child(branch).tick();
        if (result != Status.RUNNING) {
            resetChildren();
            branch = 0;
        }
        return result;
    }

    @Override
    protected void onHalt() {
        branch = 0;
    }

    @Override
    protected void remember(NodeState state) {
        branch = state.keep("branch", branch);
    }
}
