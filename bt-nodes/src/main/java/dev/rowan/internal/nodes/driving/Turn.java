package dev.rowan.internal.nodes.driving;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.StagedAction;

/** Turns on the spot. */
public final class Turn extends StagedAction {

    public static final NodeType TYPE =
            NodeType.of("Turn", Turn::new).owns("base").withHelp("Turns on the spot.");

    private final Input<Double> degrees =
            input("degrees", ValueType.NUMBER, "How far to turn; positive is to the left.");
    private final Navigator navigator = needs(Navigator.class);

    @Override
    protected Status begin() {
        return await(navigator.turn(Math.toRadians(degrees.get())), () -> Status.SUCCESS);
    }
}
