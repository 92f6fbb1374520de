package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.search.Search;
import java.util.Map;

/** Notes how the visit to a place ended. */
public final class MarkPlace extends Node {
    private static final Port<Place> PLACE = Port.input("place", Place.TYPE, "The place, from PickPlace.");
    private static final Port<String> AS = Port.input(
            "as", ValueType.oneOf("searched", "unreachable"), "An unreachable place is reported as unsearched.");

    public static final NodeType TYPE = NodeType.action("MarkPlace", MarkPlace::new)
            .instant()
            .withPorts(Search.PORT, PLACE, AS)
            .needs(Reporter.class)
            .withHelp("Takes a place off the list, as searched or as unreachable.");

    private final Input<Search> search;
    private final Input<Place> place;
    private final Input<String> as;
    private final Reporter reporter;

    private MarkPlace(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        place = setup.input(PLACE);
        as = setup.input(AS);
        reporter = setup.service(Reporter.class);
    }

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
