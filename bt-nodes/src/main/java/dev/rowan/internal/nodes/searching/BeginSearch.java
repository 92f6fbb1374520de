package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Survey;
import dev.rowan.internal.search.Viewpoints;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.StagedAction;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** Starts a search with nothing seen. */
public final class BeginSearch extends StagedAction {
    private static final Port<String> PLAN = Port.input(
                    "plan",
                    ValueType.oneOf("coverage", "fixed"),
                    "coverage visits the likeliest places first, and goes on until the reachable floor has been seen. "
                            + "fixed visits the places in their order, or evenly spread ones if there are none.")
            .orElse("coverage");
    private static final Port<Double> SPACING = Port.input(
                    "spacing",
                    ValueType.NUMBER.where(metres -> metres >= 0.5, "at least 0.5"),
                    "With the fixed plan: spread places this many metres apart, whatever places the home has.")
            .optional();
    private static final Port<Search> SEARCH =
            Port.output("search", Search.TYPE, "The new search.").orElse("{search}");

    public static final NodeType TYPE = NodeType.action("BeginSearch", BeginSearch::new)
            .withPorts(FindPlace.PLACES, PLAN, SPACING, SEARCH)
            .needs(FloorPlan.class, Localizer.class, Background.class)
            .withHelp("Starts a search for a person.");

    private final Input<List<Place>> places;
    private final Input<String> method;
    private final Input<Double> spacing;
    private final Output<Search> search;
    private final FloorPlan plan;
    private final Localizer localizer;

    private BeginSearch(NodeSetup setup) {
        super(setup);
        places = setup.input(FindPlace.PLACES);
        method = setup.input(PLAN);
        spacing = setup.input(SPACING);
        search = setup.output(SEARCH);
        plan = setup.service(FloorPlan.class);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status begin() {
        List<Place> given = spacing.find() == null ? FindPlace.all(places) : List.of();
        double metres = Objects.requireNonNullElse(spacing.find(), 2.5);
        boolean coversFloor = method.get().equals("coverage");
        Survey empty = new Survey(plan, localizer.pose(), new BitSet(), new BitSet(), List.of(), new BitSet());
        return compute(() -> (coversFloor || !given.isEmpty()) ? given : Viewpoints.spread(empty, metres), chosen -> {
            search.set(Search.of(chosen, coversFloor, plan));
            return Status.SUCCESS;
        });
    }
}
