package dev.rowan.internal.decorators;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Lets its child complete once in the life of the tree. */
public final class RunOnce extends Decorator {

    public static final NodeType TYPE =
            NodeType.of("RunOnce", RunOnce::new).withHelp("Runs its child to the end once, and never again.");

    private final Input<Boolean> thenSkip = input(
            "then_skip", ValueType.BOOLEAN, "true", "Afterwards be skipped; if false, repeat the child's result.");
    private boolean done;
    private boolean succeeded;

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
