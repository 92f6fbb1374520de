package org.example;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Makes a greeting. */
final class Greet extends Node {
    static final NodeType TYPE = NodeType.of("Greet", Greet::new).instant().withHelp("Makes a greeting.");

    private final Input<String> who = input("who", ValueType.TEXT, "Whom to greet.");
    private final Output<String> text = output("text", ValueType.TEXT, "The greeting.");

    @Override
    protected Status onTick() {
        text.set("Hello, " + who.get());
        return Status.SUCCESS;
    }
}
