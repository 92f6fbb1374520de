package dev.rowan.internal.nodes.searching;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.exploration.Target;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses an obstacle to go to, and stays with it unless a clearly better one turns up or its rating falls. */
public final class PickObstacle extends Node {

    public static final NodeType TYPE = NodeType.ofCondition("PickObstacle", PickObstacle::new)
            .withHelp("Succeeds with the best rated obstacle that has not been visited, the nearer among equals.");

    private final Input<Search> search = input(Search.PORT);
    private final Input<Double> erase = input(
            "erase", ValueType.NUMBER, "40", "The rating below which a chosen obstacle is given up, twice at most.");
    private final Output<Target> target = output(PickFace.TARGET);
    private final Localizer localizer = needs(Localizer.class);
    private Search.@Nullable Rated chosen;
    private int visits;

    @Override
    protected Status onTick() {
        Search current = search.get();
        Point robot = localizer.pose().position();
        Optional<Search.Rated> kept = Optional.ofNullable(chosen)
                .filter(rated -> visits == current.visits())
                .flatMap(rated -> current.keep(rated, erase.get()));
        visits = current.visits();
        double toBeat = Math.max(
                current.acceptRating(), kept.map(rated -> rated.rating() + 20).orElse(0.0));
        chosen = current.candidates(toBeat).stream()
                .max(Comparator.comparingDouble(
                        rated -> rated.rating() - 3 * rated.obstacle().centre().distanceTo(robot)))
                .or(() -> kept)
                .orElse(null);
        if (chosen == null) {
            return Status.FAILURE;
        }
        Point centre = chosen.obstacle().centre();
        target.set(new Target(centre.x(), centre.y(), false));
        return Status.SUCCESS;
    }
}
