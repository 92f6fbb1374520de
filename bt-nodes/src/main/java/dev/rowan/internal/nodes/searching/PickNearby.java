package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Target;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import java.util.Comparator;
import java.util.Optional;

/** Chooses what else an answer could have come from. */
public final class PickNearby extends Node {
    private static final Port<Target> BESIDES = Port.input("besides", Target.TYPE, "The target that was spoken to.");
    private static final Port<Double> WITHIN =
            Port.input("within", PortTypes.POSITIVE, "Metres from the robot.").orElse("3.5");
    public static final NodeType TYPE = NodeType.condition("PickNearby", PickNearby::new)
            .withPorts(Search.PORT, BESIDES, WITHIN, PickFace.TARGET)
            .needs(Localizer.class)
            .withHelp(
                    "Succeeds with the best rated obstacle within earshot that has not been visited, apart from one.");

    private final Input<Search> search;
    private final Input<Target> besides;
    private final Input<Double> within;
    private final Output<Target> target;
    private final Localizer localizer;

    private PickNearby(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        besides = setup.input(BESIDES);
        within = setup.input(WITHIN);
        target = setup.output(PickFace.TARGET);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status onTick() {
        Search current = search.get();
        Optional<Search.Rated> spokenTo = current.obstacleAt(besides.get().position());
        Optional<Point> other = current.candidates(current.acceptRating()).stream()
                .filter(rated -> !spokenTo.equals(Optional.of(rated))
                        && rated.obstacle().distanceTo(localizer.pose().position()) < within.get())
                .max(Comparator.comparingDouble(Search.Rated::rating))
                .map(rated -> rated.obstacle().centre());
        other.ifPresent(centre -> target.set(new Target(centre.x(), centre.y(), false)));
        return other.isPresent() ? Status.SUCCESS : Status.FAILURE;
    }
}
