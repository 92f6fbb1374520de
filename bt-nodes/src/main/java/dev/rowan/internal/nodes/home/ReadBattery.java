package dev.rowan.internal.nodes.home;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.robot.Battery;

/** Reads the battery. */
public final class ReadBattery extends Node {
    private static final Port<Double> CHARGE = Port.output(
                    "charge",
                    ValueType.NUMBER,
                    "From 0 to 1, in hundredths. It is estimated if the robot does not say.")
            .written(Port.Writing.ALWAYS);
    private static final Port<Boolean> CHARGING = Port.output(
                    "charging", ValueType.BOOLEAN, "Whether it is getting power.")
            .written(Port.Writing.ALWAYS);
    public static final NodeType TYPE = NodeType.action("ReadBattery", ReadBattery::new)
            .instant()
            .withPorts(CHARGE, CHARGING)
            .needs(Battery.class)
            .withHelp("Gives the battery's state.");

    private final Output<Double> charge;
    private final Output<Boolean> charging;
    private final Battery battery;

    private ReadBattery(NodeSetup setup) {
        super(setup);
        charge = setup.output(CHARGE);
        charging = setup.output(CHARGING);
        battery = setup.service(Battery.class);
    }

    @Override
    protected Status onTick() {
        charge.set(Math.floor(100 * battery.charge().orElse(0)) / 100);
        charging.set(battery.isCharging());
        return Status.SUCCESS;
    }
}
