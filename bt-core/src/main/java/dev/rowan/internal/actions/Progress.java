package dev.rowan.internal.actions;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.run.Reporter;

/** Says how far the mission has come. */
public final class Progress extends Node {

    public static final NodeType TYPE =
            NodeType.of("Progress", Progress::new).instant().withHelp("Sets the percentage that the task's row shows.");

    private final Input<Double> percent = input(
            "percent", ValueType.NUMBER.where(value -> value >= 0 && value <= 100, "from 0 to 100"), "From 0 to 100.");
    private final Reporter reporter = needs(Reporter.class);

    @Override
    protected Status onTick() {
        reporter.progress((int) Math.round(percent.get()));
        return Status.SUCCESS;
    }
}
