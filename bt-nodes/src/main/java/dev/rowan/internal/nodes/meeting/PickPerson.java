package dev.rowan.internal.nodes.meeting;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.exploration.Target;
import dev.rowan.internal.nodes.searching.PickFace;
import dev.rowan.robot.Point;
import java.util.Optional;

/** Chooses someone whom the detector saw beside someone else. */
public final class PickPerson extends Node {
    public static final NodeType TYPE = NodeType.ofCondition("PickPerson", PickPerson::new)
            .withHelp("Succeeds with someone whom Inspect saw beside another person, and who has not been visited.");

    private final Input<Search> search = input(Search.PORT);
    private final Output<Target> target = output(PickFace.TARGET);

    @Override
    protected Status onTick() {
        Optional<Point> person = search.get().looks().companions().stream().findFirst();
        person.ifPresent(point -> target.set(new Target(point.x(), point.y(), false)));
        return person.isPresent() ? Status.SUCCESS : Status.FAILURE;
    }
}
