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
import dev.rowan.robot.Point;
import java.util.Optional;

/** Chooses someone whom the detector saw beside someone else. */
public final class PickPerson extends Node {
    public static final NodeType TYPE = NodeType.condition("PickPerson", PickPerson::new)
            .withPorts(Search.PORT, PickFace.TARGET)
            .withHelp("Succeeds with someone whom Inspect saw beside another person, and who has not been visited.");

    private final Input<Search> search;
    private final Output<Target> target;

    private PickPerson(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        target = setup.output(PickFace.TARGET);
    }

    @Override
    protected Status onTick() {
        Optional<Point> person = search.get().looks().companions().stream().findFirst();
        person.ifPresent(point -> target.set(new Target(point.x(), point.y(), false)));
        return person.isPresent() ? Status.SUCCESS : Status.FAILURE;
    }
}
