package dev.rowan.internal.actions;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.run.Reporter;

/** Says how far the mission has come. */
public final class Progress extends Node {
    private static final Port<Double> PERCENT = Port.input(
            "percent", ValueType.NUMBER.where(value -> value >= 0 && value <= 100, "from 0 to 100"), "From 0 to 100.");

    public static final NodeType TYPE = NodeType.action("Progress", Progress::new)
            .instant()
            .withPorts(PERCENT)
            .needs(Reporter.class)
            .withHelp("Sets the percentage that the task's row shows.");

    private final Input<Double> percent;
    private final Reporter reporter;

    private Progress(NodeSetup setup) {
        super(setup);
        percent = setup.input(PERCENT);
        reporter = setup.service(Reporter.class);
    }

    @Override
    protected Status onTick() {
        reporter.progress((int) Math.round(percent.get()));
        return Status.SUCCESS;
    }
}
