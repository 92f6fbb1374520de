package dev.rowan.internal.controls;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Control;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** A sequence of all children but the last. The last runs if one of them fails, and the node fails all the same. */
public final class TryCatch extends Control {

    public static final NodeType TYPE = NodeType.of("TryCatch", TryCatch::new)
            .withChildren(2, Integer.MAX_VALUE)
            .withHelp(
                    "Runs all children but the last as a Sequence. If one fails, runs the last to clean up, and then fails.");

    private final Input<Boolean> catchOnHalt =
            input("catch_on_halt", ValueType.BOOLEAN, "false", "Also tick the last child, once, when halted.");
    private final int handler = childCount() - 1;
    private int current;
    private int skipped;

    @Override
    protected Status onTick() {
        markRunning();
        while (current < handler) {
            Status result = child(current).tick();
            if (result == Status.RUNNING) {
                return result;
            }
            if (result == Status.FAILURE) {
                resetChildren();
                current = handler;
            } else {
                skipped += result == Status.SKIPPED ? 1 : 0;
                if (++current == handler) {
                    return finish(skipped == handler ? Status.SKIPPED : Status.SUCCESS);
                }
            }
        }
        return child(handler).tick() == Status.RUNNING ? Status.RUNNING : finish(Status.FAILURE);
    }

    private Status finish(Status result) {
        current = 0;
        skipped = 0;
        resetChildren();
        return result;
    }

    @Override
    protected void onHalt() {
        boolean trying = current < handler;
        finish(Status.IDLE);
        if (trying && Boolean.TRUE.equals(catchOnHalt.find())) {
            child(handler).tick();
        }
    }

    @Override
    protected void remember(NodeState state) {
        current = state.keep("current", current);
        skipped = state.keep("skipped", skipped);
    }
}
