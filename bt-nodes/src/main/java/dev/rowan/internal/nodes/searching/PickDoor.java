package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.search.Doors;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Survey;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;
import java.util.List;
import java.util.Objects;

/** Chooses a shut door to call at. */
public final class PickDoor extends StagedAction {
    private static final Port<Double> WITHIN = Port.input(
                    "within",
                    PortTypes.POSITIVE,
                    "Leave a door for later if it is more than so many metres' drive away.")
            .optional();
    private static final Port<Pose> GOAL = Port.output("goal", Pose.TYPE, "The spot before it, for GoTo.");

    public static final NodeType TYPE = NodeType.action("PickDoor", PickDoor::new)
            .withPorts(Search.PORT, WITHIN, GOAL)
            .needs(FloorPlan.class, Localizer.class, Journal.class, Background.class)
            .withHelp("Chooses the nearest spot before unseen floor that a door, or anything else, shuts off. "
                    + "It gives each spot once, and fails when none is left.");

    private final Input<Search> search;
    private final Input<Double> within;
    private final Output<Pose> goal;
    private final FloorPlan plan;
    private final Localizer localizer;
    private final Journal journal;

    private PickDoor(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        within = setup.input(WITHIN);
        goal = setup.output(GOAL);
        plan = setup.service(FloorPlan.class);
        localizer = setup.service(Localizer.class);
        journal = setup.service(Journal.class);
    }

    @Override
    protected Status begin() {
        Survey survey = search.get().survey(plan, localizer.pose());
        List<Point> called = search.get().doors().all();
        double metres = Objects.requireNonNullElse(within.find(), Double.MAX_VALUE);
        return compute(() -> Doors.nearest(survey, called, metres), spot -> {
            spot.ifPresent(pose -> {
                search.get().doors().claim(pose.position(), 0);
                goal.set(pose);
                journal.tell("goal", "a shut door at " + pose);
            });
            return spot.isPresent() ? Status.SUCCESS : Status.FAILURE;
        });
    }
}
