package dev.rowan.internal.nodes.driving;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.StagedAction;

/** Turns on the spot. */
public final class Turn extends StagedAction {
    private static final Port<Double> DEGREES =
            Port.input("degrees", ValueType.NUMBER, "How far to turn; positive is to the left.");

    public static final NodeType TYPE = NodeType.action("Turn", Turn::new)
            .withPorts(DEGREES)
            .needs(Navigator.class)
            .owns("base")
            .withHelp("Turns on the spot.");

    private final Input<Double> degrees;
    private final Navigator navigator;

    private Turn(NodeSetup setup) {
        super(setup);
        degrees = setup.input(DEGREES);
        navigator = setup.service(Navigator.class);
    }

    @Override
    protected Status begin() {
        return await(navigator.turn(Math.toRadians(degrees.get())), () -> Status.SUCCESS);
    }
}
