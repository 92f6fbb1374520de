package dev.rowan.internal.actions;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/** A leaf with a fixed result. */
public final class Always extends Node {
    public static final NodeType SUCCESS = NodeType.action("AlwaysSuccess", setup -> new Always(setup, Status.SUCCESS))
            .instant()
            .withHelp("Succeeds.");
    public static final NodeType FAILURE = NodeType.action("AlwaysFailure", setup -> new Always(setup, Status.FAILURE))
            .instant()
            .withHelp("Fails.");

    private final Status result;

    private Always(NodeSetup setup, Status result) {
        super(setup);
        this.result = result;
    }

    @Override
    protected Status onTick() {
        return result;
    }
}
