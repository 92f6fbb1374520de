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
import dev.rowan.internal.nodes.StagedAction;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.robot.Localizer;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Survey;
import dev.rowan.internal.search.Viewpoints;
import java.util.BitSet;
import java.util.List;

/** Starts a search with nothing seen. */
public final class BeginSearch extends StagedAction {
    private static final Port<String> PLAN = Port.input(
                    "plan",
                    ValueType.oneOf("coverage", "fixed"),
                    "coverage visits the likeliest places first, and goes on until the reachable floor has been seen. "
                            + "fixed visits the places in their order, or evenly spread ones if there are none.")
            .orElse("coverage");
    private static final Port<Search> SEARCH =
            Port.output("search", Search.TYPE, "The new search.").orElse("{search}");

    public static final NodeType TYPE = NodeType.action("BeginSearch", BeginSearch::new)
            .withPorts(FindPlace.PLACES, PLAN, SEARCH)
            .needs(FloorPlan.class, Localizer.class, Background.class)
            .withHelp("Starts a search for a person.");

    private final Input<List<Place>> places;
    private final Input<String> method;
    private final Output<Search> search;
    private final FloorPlan plan;
    private final Localizer localizer;

    private BeginSearch(NodeSetup setup) {
        super(setup);
        places = setup.input(FindPlace.PLACES);
        method = setup.input(PLAN);
        search = setup.output(SEARCH);
        plan = setup.service(FloorPlan.class);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status begin() {
        List<Place> given = FindPlace.all(places);
        boolean coversFloor = method.get().equals("coverage");
        Survey empty = new Survey(plan, localizer.pose(), new BitSet(), new BitSet(), List.of());
        return compute(() -> (coversFloor || !given.isEmpty()) ? given : Viewpoints.spread(empty), chosen -> {
            search.set(Search.of(chosen, coversFloor, plan));
            return Status.SUCCESS;
        });
    }
}
