package dev.rowan.internal.nodes.driving;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.StagedAction;

/** Reverses a little. */
public final class BackUp extends StagedAction {

    public static final NodeType TYPE = NodeType.of("BackUp", BackUp::new)
            .owns("base")
            .unsafeToRepeat()
            .withHelp("Reverses slowly in a straight line. The robot has no eyes behind, so keep it short.");

    private final Input<Double> metres = input("metres", PortTypes.POSITIVE, "0.2", "How far.");
    private final Navigator navigator = needs(Navigator.class);

    @Override
    protected Status begin() {
        return await(navigator.backUp(metres.get()), () -> Status.SUCCESS);
    }
}
