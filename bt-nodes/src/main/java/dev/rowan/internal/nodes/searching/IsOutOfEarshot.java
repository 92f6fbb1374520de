package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;

/** Says when it is worth calling out again. */
public final class IsOutOfEarshot extends Node {
    private static final Port<Double> METRES = Port.input(
                    "metres", PortTypes.POSITIVE, "How far a call is relied on to carry.")
            .orElse("4.5");

    public static final NodeType TYPE = NodeType.condition("IsOutOfEarshot", IsOutOfEarshot::new)
            .withPorts(Search.PORT, METRES)
            .needs(Localizer.class)
            .withHelp(
                    "Succeeds the first time in a search, and then wherever the robot is far from all spots at which it has.");

    private final Input<Search> search;
    private final Input<Double> metres;
    private final Localizer localizer;

    private IsOutOfEarshot(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        metres = setup.input(METRES);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status onTick() {
        return search.get().calls().claim(localizer.pose().position(), metres.get()) ? Status.SUCCESS : Status.FAILURE;
    }
}
