package dev.rowan.internal.actions;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Fails with a reason of the author's. */
public final class GiveUp extends Node {
    public static final NodeType TYPE =
            NodeType.of("GiveUp", GiveUp::new).instant().withHelp("Fails, and says why.");

    private final Input<String> reason = input("reason", ValueType.TEXT, "Why, for the terminal and the task's row.");

    @Override
    protected Status onTick() {
        return fail(reason.get());
    }
}
