package dev.rowan.internal.nodes.searching;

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
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import java.util.Comparator;
import java.util.Optional;

/** Chooses what else an answer could have come from. */
public final class PickNearby extends Node {
    public static final NodeType TYPE = NodeType.ofCondition("PickNearby", PickNearby::new)
            .withHelp(
                    "Succeeds with the best rated obstacle within earshot that has not been visited, apart from one.");

    private final Input<Search> search = input(Search.PORT);
    private final Input<Target> besides = input("besides", Target.TYPE, "The target that was spoken to.");
    private final Input<Double> within = input("within", PortTypes.POSITIVE, "3.5", "Metres from the robot.");
    private final Output<Target> target = output(PickFace.TARGET);
    private final Localizer localizer = needs(Localizer.class);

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
