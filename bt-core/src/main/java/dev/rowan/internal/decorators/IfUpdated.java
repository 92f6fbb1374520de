package dev.rowan.internal.decorators;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.actions.UpdateWatch;

/** Starts its child only if an entry was written since the node last looked. */
public final class IfUpdated extends Decorator {
    public static final NodeType SKIP = type("SkipUnlessUpdated", Status.SKIPPED, "is skipped");
    public static final NodeType WAIT = type("WaitValueUpdate", Status.RUNNING, "keeps running");

    private final UpdateWatch watch = new UpdateWatch();
    private final Status otherwise;
    private boolean childRunning;

    private IfUpdated(Status otherwise) {
        this.otherwise = otherwise;
    }

    private static NodeType type(String name, Status otherwise, String meaning) {
        return NodeType.of(name, () -> new IfUpdated(otherwise))
                .withHelp("Runs its child if an entry was written since the last look, and otherwise " + meaning + ".");
    }

    @Override
    protected Status decorate(Node child) {
        if (!childRunning && !watch.takeUpdate()) {
            return otherwise;
        }
        Status result = child.tick();
        childRunning = result == Status.RUNNING;
        return result;
    }

    @Override
    protected void onHalt() {
        childRunning = false;
    }

    @Override
    protected void remember(NodeState state) {
        childRunning = state.keep("childRunning", childRunning);
        watch.remember(state);
    }
}
