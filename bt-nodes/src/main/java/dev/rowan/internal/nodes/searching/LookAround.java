package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Survey;
import dev.rowan.internal.search.Tour;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.StagedAction;
import java.util.List;
import java.util.OptionalDouble;

/** Turns no further than it takes to see the unseen floor. */
public final class LookAround extends StagedAction {
    /** Of the camera's width, this much is relied on. */
    private static final double USABLE_SHARE = 0.7;

    public static final NodeType TYPE = NodeType.action("LookAround", LookAround::new)
            .withPorts(Search.PORT)
            .owns("base")
            .needs(Navigator.class, Camera.class, FloorPlan.class, Localizer.class, Background.class)
            .withHelp("Turns with the camera level until it has passed over all unseen floor that shows from here.");

    private final Input<Search> search;
    private final Navigator navigator;
    private final FloorPlan plan;
    private final Localizer localizer;

    private LookAround(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        navigator = setup.service(Navigator.class);
        plan = setup.service(FloorPlan.class);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status begin() {
        return awaitFrame(OptionalDouble.of(0), frame -> {
            Survey survey = search.get().survey(plan, localizer.pose());
            double halfView = USABLE_SHARE * Math.atan(frame.lens().left(0));
            return compute(() -> Tour.sweep(survey, halfView), this::turn);
        });
    }

    private Status turn(List<Double> turns) {
        return turns.isEmpty()
                ? Status.SUCCESS
                : await(navigator.turn(turns.get(0)), () -> turn(turns.subList(1, turns.size())));
    }
}
