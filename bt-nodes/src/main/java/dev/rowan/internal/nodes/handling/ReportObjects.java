package dev.rowan.internal.nodes.handling;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.objects.Things;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.search.Search;
import java.util.Map;

/** Writes a survey's result. */
public final class ReportObjects extends Node {
    public static final NodeType TYPE = NodeType.action("ReportObjects", ReportObjects::new)
            .instant()
            .withPorts(Things.PORT, Search.PORT)
            .needs(Reporter.class)
            .withHelp(
                    "Reports every object found, with its kind, colour and position, as the result's field objects, and the places that could not be reached as unsearched.");

    private final Input<Things> objects;
    private final Input<Search> search;
    private final Reporter reporter;

    private ReportObjects(NodeSetup setup) {
        super(setup);
        objects = setup.input(Things.PORT);
        search = setup.input(Search.PORT);
        reporter = setup.service(Reporter.class);
    }

    @Override
    protected Status onTick() {
        reporter.result(Map.of(
                "objects",
                objects.get().accepted(true),
                "unsearched",
                search.get().unreachable().stream().map(Place::name).toList()));
        return Status.SUCCESS;
    }
}
