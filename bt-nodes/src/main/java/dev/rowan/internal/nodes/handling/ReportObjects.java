package dev.rowan.internal.nodes.handling;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.objects.Things;
import dev.rowan.internal.run.Reporter;
import java.util.Map;

/** Writes a survey's result. */
public final class ReportObjects extends Node {
    public static final NodeType TYPE = NodeType.of("ReportObjects", ReportObjects::new)
            .instant()
            .withHelp(
                    "Reports every object found, with its kind, colour and position, as the result's field objects, and the places that could not be reached as unsearched.");

    private final Input<Things> objects = input(Things.PORT);
    private final Input<Search> search = input(Search.PORT);
    private final Reporter reporter = needs(Reporter.class);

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
