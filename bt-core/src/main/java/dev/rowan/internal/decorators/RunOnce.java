package dev.rowan.internal.decorators;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Lets its child complete once in the life of the tree. */
public final class RunOnce extends Decorator {
    private static final Port<Boolean> THEN_SKIP = Port.input(
                    "then_skip", ValueType.BOOLEAN, "Afterwards be skipped; if false, repeat the child's result.")
            .orElse("true");

    public static final NodeType TYPE = NodeType.decorator("RunOnce", RunOnce::new)
            .withPorts(THEN_SKIP)
            .withHelp("Runs its child to the end once, and never again.");

    private final Input<Boolean> thenSkip;
    private boolean done;
    private boolean succeeded;

    private RunOnce(NodeSetup setup) {
        super(setup);
        thenSkip = setup.input(THEN_SKIP);
    }

    @Override
    protected Status decorate(Node child) {
        if (done) {
            return !Boolean.FALSE.equals(thenSkip.find())
                    ? Status.SKIPPED
                    : succeeded ? Status.SUCCESS : Status.FAILURE;
        }
        markRunning();
        Status result = child.tick();
        done = result.isCompleted();
        succeeded = result == Status.SUCCESS;
        return result;
    }

    @Override
    protected void remember(NodeState state) {
        done = state.keep("done", done);
        succeeded = state.keep("succeeded", succeeded);
    }
}
