package dev.rowan.internal.nodes.meeting;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.internal.nodes.searching.PickFace;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Target;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import java.util.Optional;

/** Chooses something that walks. */
public final class PickWalker extends Node {
    public static final NodeType TYPE = NodeType.condition("PickWalker", PickWalker::new)
            .withPorts(Search.PORT, PickFace.TARGET)
            .needs(Localizer.class)
            .withHelp(
                    "Succeeds with the nearest thing that the laser sees walking, while RateObstacles runs. "
                            + "It does so three times in a search at most, and no more once somebody has been found fine after that.");

    private final Input<Search> search;
    private final Output<Target> target;
    private final Localizer localizer;

    private PickWalker(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        target = setup.output(PickFace.TARGET);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status onTick() {
        Optional<Point> walker = search.get().movers().hail(localizer.pose().position());
        walker.ifPresent(point -> target.set(new Target(point.x(), point.y(), false)));
        return walker.isPresent() ? Status.SUCCESS : Status.FAILURE;
    }
}
