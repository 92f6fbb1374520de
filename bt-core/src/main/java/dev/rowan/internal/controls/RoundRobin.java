package dev.rowan.internal.controls;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Control;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Nav2's round robin: each success moves on, so that the next start tries the next child. */
public final class RoundRobin extends Control {

    public static final NodeType TYPE = NodeType.of("RoundRobin", RoundRobin::new)
            .withHelp("Tries its children in turn until one succeeds, and starts from the following child next time.");

    /** Nav2 always wrapped around for as long as it used format 3. */
    public static final NodeType FORMAT_THREE = TYPE;

    private final Input<Boolean> wraps = input(
            "wrap_around",
            ValueType.BOOLEAN,
            "false",
            "Go on from the last child to the first. Without it, the node fails once the last child has ended.");
    private int current;
    private int failed;

    @Override
    protected Status onTick() {
        markRunning();
        int skipped = 0;
        while (failed + skipped < childCount()) {
            Status result = child(current).tick();
            if (result == Status.RUNNING) {
                return result;
            }
            failed += result == Status.FAILURE ? 1 : 0;
            skipped += result == Status.SKIPPED ? 1 : 0;
            current = (current + 1) % childCount();
            if (current == 0 && !wraps.get()) {
                break;
            }
            if (result == Status.SUCCESS) {
                failed = 0;
                resetChildren();
                return result;
            }
        }
        resetChildren();
        onHalt();
        return skipped == childCount() ? Status.SKIPPED : Status.FAILURE;
    }

    @Override
    protected void onHalt() {
        current = 0;
        failed = 0;
    }

    @Override
    protected void remember(NodeState state) {
        current = state.keep("current", current);
        failed = state.keep("failed", failed);
    }
}
