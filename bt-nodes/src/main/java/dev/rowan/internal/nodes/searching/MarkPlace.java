package dev.rowan.internal.nodes.searching;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.run.Reporter;
import java.util.Map;

/** Notes how the visit to a place ended. */
public final class MarkPlace extends Node {

    public static final NodeType TYPE = NodeType.of("MarkPlace", MarkPlace::new)
            .instant()
            .withHelp("Takes a place off the list, as searched or as unreachable.");

    private final Input<Search> search = input(Search.PORT);
    private final Input<Place> place = input("place", Place.TYPE, "The place, from PickPlace.");
    private final Input<String> as =
            input("as", ValueType.oneOf("searched", "unreachable"), "An unreachable place is reported as unsearched.");
    private final Reporter reporter = needs(Reporter.class);

    @Override
    protected Status onTick() {
        search.get().mark(place.get(), as.get().equals("searched"));
        reporter.finding(
                as.get(),
                Map.of(
                        "place",
                        place.get().name(),
                        "x",
                        place.get().x(),
                        "y",
                        place.get().y()));
        return Status.SUCCESS;
    }
}
