package dev.rowan.internal.nodes.driving;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.StagedAction;

/** Reverses a little. */
public final class BackUp extends StagedAction {
    private static final Port<Double> METRES =
            Port.input("metres", PortTypes.POSITIVE, "How far.").orElse("0.2");

    public static final NodeType TYPE = NodeType.action("BackUp", BackUp::new)
            .withPorts(METRES)
            .needs(Navigator.class)
            .owns("base")
            .unsafeToRepeat()
            .withHelp("Reverses slowly in a straight line. The robot has no eyes behind, so keep it short.");

    private final Input<Double> metres;
    private final Navigator navigator;

    private BackUp(NodeSetup setup) {
        super(setup);
        metres = setup.input(METRES);
        navigator = setup.service(Navigator.class);
    }

    @Override
    protected Status begin() {
        return await(navigator.backUp(metres.get()), () -> Status.SUCCESS);
    }
}
