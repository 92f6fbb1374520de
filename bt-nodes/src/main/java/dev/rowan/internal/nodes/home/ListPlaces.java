package dev.rowan.internal.nodes.home;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.optional;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port.Writing;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.exploration.Viewpoints;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.robot.Localizer;
import java.util.List;
import java.util.Objects;

/** Plans a round of the home. */
public final class ListPlaces extends Node {
    public static final NodeType TYPE = NodeType.of("ListPlaces", ListPlaces::new)
            .instant()
            .withHelp("Lists the places' names, each the nearest to the one before. Fails if there are none.");

    private final Input<List<Place>> places = input(FindPlace.PLACES);
    private final Input<List<String>> only =
            optional("only", ValueType.listOf(ValueType.TEXT), "Names to give instead, in their own order.");
    private final Output<List<String>> names =
            output("names", ValueType.listOf(ValueType.TEXT), Writing.ALWAYS, "The names.");
    private final Localizer localizer = needs(Localizer.class);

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
