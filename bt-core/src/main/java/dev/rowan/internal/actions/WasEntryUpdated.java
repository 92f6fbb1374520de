package dev.rowan.internal.actions;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/** Succeeds once for each time that it finds an entry newly written. */
public final class WasEntryUpdated extends Node {
    public static final NodeType TYPE = NodeType.of("WasEntryUpdated", WasEntryUpdated::new)
            .instant()
            .withHelp("Succeeds if an entry was written since this node last looked.");

    private final UpdateWatch watch = new UpdateWatch();

    @Override
    protected Status onTick() {
        return watch.takeUpdate() ? Status.SUCCESS : Status.FAILURE;
    }

    @Override
    protected void remember(NodeState state) {
        watch.remember(state);
    }
}
