package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/** A sequence that, after a failure, goes on from the child that failed. */
public final class SequenceWithMemory extends Control {
    public static final NodeType TYPE = NodeType.of("SequenceWithMemory", () -> new SequenceWithMemory(false))
            .withHelp(
                    "A Sequence that does not repeat children that succeeded, even after a failure or a halt. Returns RUNNING between children.");
    public static final NodeType FORMAT_THREE = NodeType.of("SequenceStar", () -> new SequenceWithMemory(true))
            .withHelp("A Sequence that goes on from the child that failed. A halt makes it start afresh.");

    private final boolean formatThree;
    private int current;
    private int skipped;

    private SequenceWithMemory(boolean formatThree) {
        this.formatThree = formatThree;
    }

    @Override
    protected Status onTick() {
        if (status() == Status.IDLE) {
            skipped = 0;
        }
        markRunning();
        while (current < childCount()) {
            boolean fresh = child(current).status() == Status.IDLE;
            Status result = child(current).tick();
            if (result == Status.FAILURE) {
                for (int i = current; i < childCount(); i++) {
                    child(i).reset();
                }
            }
            if (result == Status.RUNNING || result == Status.FAILURE) {
                return result;
            }
            current++;
            if (result == Status.SKIPPED) {
                skipped++;
            } else if (fresh && !formatThree && current < childCount()) {
                wake();
                return Status.RUNNING;
            }
        }
        Status result = skipped == childCount() ? Status.SKIPPED : Status.SUCCESS;
        resetChildren();
        current = 0;
        skipped = 0;
        return result;
    }

    @Override
    protected void onHalt() {
        if (formatThree) {
            current = 0;
        }
    }

    @Override
    protected void remember(NodeState state) {
        current = state.keep("current", current);
        skipped = state.keep("skipped", skipped);
    }
}
