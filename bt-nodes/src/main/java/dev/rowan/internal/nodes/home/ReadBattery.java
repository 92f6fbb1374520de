package dev.rowan.internal.nodes.home;

import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port.Writing;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.robot.Battery;

/** Reads the battery. */
public final class ReadBattery extends Node {
    public static final NodeType TYPE =
            NodeType.of("ReadBattery", ReadBattery::new).instant().withHelp("Gives the battery's state.");

    private final Output<Double> charge = output(
            "charge",
            ValueType.NUMBER,
            Writing.ALWAYS,
            "From 0 to 1, in hundredths. It is estimated if the robot does not say.");
    private final Output<Boolean> charging =
            output("charging", ValueType.BOOLEAN, Writing.ALWAYS, "Whether it is getting power.");
    private final Battery battery = needs(Battery.class);

    @Override
    protected Status onTick() {
        charge.set(Math.floor(100 * battery.charge().orElse(0)) / 100);
        charging.set(battery.isCharging());
        return Status.SUCCESS;
    }
}
