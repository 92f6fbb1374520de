package dev.rowan.internal.nodes.meeting;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.exploration.Target;
import dev.rowan.internal.nodes.searching.PickFace;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import java.util.Optional;

/** Chooses something that walks. */
public final class PickWalker extends Node {
    public static final NodeType TYPE = NodeType.ofCondition("PickWalker", PickWalker::new)
            .withHelp(
                    "Succeeds with the nearest thing that the laser sees walking, while RateObstacles runs. "
                            + "It does so three times in a search at most, and no more once somebody has been found fine after that.");

    private final Input<Search> search = input(Search.PORT);
    private final Output<Target> target = output(PickFace.TARGET);
    private final Localizer localizer = needs(Localizer.class);

    @Override
    protected Status onTick() {
        Optional<Point> walker = search.get().movers().hail(localizer.pose().position());
        walker.ifPresent(point -> target.set(new Target(point.x(), point.y(), false)));
        return walker.isPresent() ? Status.SUCCESS : Status.FAILURE;
    }
}
