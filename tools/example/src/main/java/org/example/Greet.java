package org.example;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Makes a greeting. */
final class Greet extends Node {
    private static final Port<String> WHO = Port.input("who", ValueType.TEXT, "Whom to greet.");
    private static final Port<String> TEXT = Port.output("text", ValueType.TEXT, "The greeting.");
    static final NodeType TYPE =
            NodeType.action("Greet", Greet::new).instant().withPorts(WHO, TEXT).withHelp("Makes a greeting.");

    private final Input<String> who;
    private final Output<String> text;

    private Greet(NodeSetup setup) {
        super(setup);
        who = setup.input(WHO);
        text = setup.output(TEXT);
    }

    @Override
    protected Status onTick() {
        text.set("Hello, " + who.get());
        return Status.SUCCESS;
    }
}
