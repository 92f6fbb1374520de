package dev.rowan.internal.nodes.searching;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;

/** Says when it is worth calling out again. */
public final class IsOutOfEarshot extends Node {

    public static final NodeType TYPE = NodeType.ofCondition("IsOutOfEarshot", IsOutOfEarshot::new)
            .withHelp(
                    "Succeeds the first time in a search, and then wherever the robot is far from all spots at which it has.");

    private final Input<Search> search = input(Search.PORT);
    private final Input<Double> metres =
            input("metres", PortTypes.POSITIVE, "4.5", "How far a call is relied on to carry.");
    private final Localizer localizer = needs(Localizer.class);

    @Override
    protected Status onTick() {
        return search.get().calls().claim(localizer.pose().position(), metres.get()) ? Status.SUCCESS : Status.FAILURE;
    }
}
