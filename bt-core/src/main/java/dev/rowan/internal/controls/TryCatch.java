package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** A sequence of all children but the last. The last runs if one of them fails, and the node fails all the same. */
public final class TryCatch extends Control {
    private static final Port<Boolean> ON_HALT = Port.input(
                    "catch_on_halt", ValueType.BOOLEAN, "Also tick the last child, once, when halted.")
            .orElse("false");

    public static final NodeType TYPE = NodeType.control("TryCatch", TryCatch::new)
            .withPorts(ON_HALT)
            .withChildren(2, Integer.MAX_VALUE)
            .withHelp(
                    "Runs all children but the last as a Sequence. If one fails, runs the last to clean up, and then fails.");

    private final Input<Boolean> catchOnHalt;
    private final int handler;
    private int current;
    private int skipped;

    private TryCatch(NodeSetup setup) {
        super(setup);
        catchOnHalt = setup.input(ON_HALT);
        handler = childCount() - 1;
    }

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
