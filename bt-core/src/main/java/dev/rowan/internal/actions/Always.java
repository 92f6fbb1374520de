package dev.rowan.internal.actions;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/** A leaf with a fixed result. */
public final class Always extends Node {
    public static final NodeType SUCCESS = NodeType.of("AlwaysSuccess", () -> new Always(Status.SUCCESS))
            .instant()
            .withHelp("Succeeds.");
    public static final NodeType FAILURE = NodeType.of("AlwaysFailure", () -> new Always(Status.FAILURE))
            .instant()
            .withHelp("Fails.");

    private final Status result;

    private Always(Status result) {
        this.result = result;
    }

    @Override
    protected Status onTick() {
        return result;
    }
}
