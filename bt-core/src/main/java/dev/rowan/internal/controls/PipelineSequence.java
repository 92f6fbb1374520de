package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/** Nav2's pipeline: earlier children go on being ticked while a later one runs. */
public final class PipelineSequence extends Control {
    public static final NodeType TYPE = NodeType.of("PipelineSequence", PipelineSequence::new)
            .withHelp(
                    "A Sequence that keeps ticking earlier children while a later one runs. Ends when the last succeeds or any fails.");

    private int furthest;

    @Override
    protected Status onTick() {
        Status outcome = Status.SKIPPED;
        for (int i = 0; i < childCount() && outcome != Status.FAILURE; i++) {
            Status result = child(i).tick();
            if (result == Status.RUNNING && i >= furthest) {
                furthest = i;
                return result;
            }
            if (result != Status.SKIPPED) {
                outcome = result == Status.FAILURE ? result : Status.SUCCESS;
            }
        }
        resetChildren();
        furthest = 0;
        return outcome;
    }

    @Override
    protected void onHalt() {
        furthest = 0;
    }

    @Override
    protected void remember(NodeState state) {
        furthest = state.keep("furthest", furthest);
    }
}
