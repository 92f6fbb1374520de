package dev.rowan.internal.nodes.home;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.search.Viewpoints;
import dev.rowan.robot.Localizer;
import java.util.List;
import java.util.Objects;

/** Plans a round of the home. */
public final class ListPlaces extends Node {
    private static final Port<List<String>> ONLY = Port.input(
                    "only", ValueType.listOf(ValueType.TEXT), "Names to give instead, in their own order.")
            .optional();
    private static final Port<List<String>> NAMES =
            Port.output("names", ValueType.listOf(ValueType.TEXT), "The names.").written(Port.Writing.ALWAYS);
    public static final NodeType TYPE = NodeType.action("ListPlaces", ListPlaces::new)
            .instant()
            .withPorts(FindPlace.PLACES, ONLY, NAMES)
            .needs(Localizer.class)
            .withHelp("Lists the places' names, each the nearest to the one before. Fails if there are none.");

    private final Input<List<Place>> places;
    private final Input<List<String>> only;
    private final Output<List<String>> names;
    private final Localizer localizer;

    private ListPlaces(NodeSetup setup) {
        super(setup);
        places = setup.input(FindPlace.PLACES);
        only = setup.input(ONLY);
        names = setup.output(NAMES);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status onTick() {
        List<String> given = Objects.requireNonNullElse(only.find(), List.of());
        List<String> round = given.isEmpty()
                ? Viewpoints.tour(localizer.pose().position(), FindPlace.all(places), place -> place.pose()
                                .position())
                        .stream()
                        .map(Place::name)
                        .toList()
                : given;
        names.set(round);
        return round.isEmpty() ? fail("the home has no places; add some") : Status.SUCCESS;
    }
}
