package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/**
 * Sequence and Fallback, which mirror each other. Children are ticked in turn while they give the status that means
 * "go on"; the opposite status ends the node. A running child is ticked again next time.
 */
public final class InOrder extends Control {
    public static final NodeType SEQUENCE = NodeType.of("Sequence", () -> new InOrder(Status.SUCCESS, false))
            .withHelp("Ticks its children in order until one fails. Succeeds if none does.");
    public static final NodeType FALLBACK = NodeType.of("Fallback", () -> new InOrder(Status.FAILURE, false))
            .withHelp("Ticks its children in order until one succeeds. Fails if none does.");
    public static final NodeType ASYNC_SEQUENCE = NodeType.of("AsyncSequence", () -> new InOrder(Status.SUCCESS, true))
            .withHelp("A Sequence that returns RUNNING between children, so that a reactive parent can interrupt it.");
    public static final NodeType ASYNC_FALLBACK = NodeType.of("AsyncFallback", () -> new InOrder(Status.FAILURE, true))
            .withHelp("A Fallback that returns RUNNING between children, so that a reactive parent can interrupt it.");

    private final Status goOn;
    private final boolean yields;
    private int current;
    private int skipped;

    private InOrder(Status goOn, boolean yields) {
        this.goOn = goOn;
        this.yields = yields;
    }

    @Override
    protected Status onTick() {
        markRunning();
        int count = childCount();
        for (int i = current; i < count; i++) {
            current = i;
            Node child = child(i);
            boolean pause = yields && child.status() == Status.IDLE && i + 1 < count;
            Status result = child.tick();
            if (result == goOn) {
                if (pause) {
                    current = i + 1;
                    wake();
                    return Status.RUNNING;
                }
            } else if (result == Status.RUNNING) {
                return result;
            } else if (result == Status.SKIPPED) {
                skipped++;
            } else {
                return finish(result);
            }
        }
        return finish(skipped == count ? Status.SKIPPED : goOn);
    }

    private Status finish(Status result) {
        resetChildren();
        onHalt();
        return result;
    }

    @Override
    protected void onHalt() {
        current = 0;
        skipped = 0;
    }

    @Override
    protected void remember(NodeState state) {
        current = state.keep("current", current);
        skipped = state.keep("skipped", skipped);
    }
}
