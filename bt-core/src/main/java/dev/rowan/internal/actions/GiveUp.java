package dev.rowan.internal.actions;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Fails with a reason of the author's. */
public final class GiveUp extends Node {
    private static final Port<String> REASON =
            Port.input("reason", ValueType.TEXT, "Why, for the terminal and the task's row.");
    public static final NodeType TYPE =
            NodeType.action("GiveUp", GiveUp::new).instant().withPorts(REASON).withHelp("Fails, and says why.");

    private final Input<String> reason;

    private GiveUp(NodeSetup setup) {
        super(setup);
        reason = setup.input(REASON);
    }

    @Override
    protected Status onTick() {
        return fail(reason.get());
    }
}
