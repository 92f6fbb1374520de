package dev.rowan.internal.nodes.company;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.search.Viewpoints;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;
import java.util.Iterator;
import java.util.List;

/** Takes up a place beside a person. */
public final class StandBy extends StagedAction {
    private static final int MOST_SPOTS = 3;
    private static final Port<Pose> PERSON =
            Port.input("person", Pose.TYPE, "Where they are, and which way they face.");
    private static final Port<Double> DISTANCE = Port.input(
                    "distance", Follow.POLITE, "Metres between the robot's centre and theirs.")
            .orElse("1.0");
    private static final Port<Double> SIDE = Port.input(
                    "side", ValueType.NUMBER, "Where to stand, in degrees to their left of straight ahead.")
            .orElse("0");
    private static final Port<Double> HEADING = Port.input(
                    "heading", ValueType.NUMBER, "Which way to face, in degrees to the left of facing them.")
            .orElse("0");
    public static final NodeType TYPE = NodeType.action("StandBy", StandBy::new)
            .withPorts(PERSON, DISTANCE, SIDE, HEADING)
            .owns("base")
            .needs(Navigator.class, FloorPlan.class)
            .withHelp(
                    "Drives to a set distance from a person. If that side is taken, it keeps the distance and tries the nearest other sides, up to three spots in all.");

    private final Input<Pose> person;
    private final Input<Double> distance;
    private final Input<Double> side;
    private final Input<Double> heading;
    private final Navigator navigator;
    private final FloorPlan plan;

    private StandBy(NodeSetup setup) {
        super(setup);
        person = setup.input(PERSON);
        distance = setup.input(DISTANCE);
        side = setup.input(SIDE);
        heading = setup.input(HEADING);
        navigator = setup.service(Navigator.class);
        plan = setup.service(FloorPlan.class);
    }

    @Override
    protected Status begin() {
        List<Pose> spots = Viewpoints.around(
                person.get().then(new Pose(0, 0, Math.toRadians(side.get()))), distance.get(), 0.08, plan);
        return tryNext(
                spots.stream().limit(MOST_SPOTS).iterator(),
                "the robot fits nowhere at that distance from " + person.get());
    }

    private Status tryNext(Iterator<Pose> spots, String lastReason) {
        return spots.hasNext()
                ? await(
                        navigator.goTo(spots.next().then(new Pose(0, 0, Math.toRadians(heading.get()))), 0.12),
                        () -> Status.SUCCESS,
                        reason -> tryNext(spots, reason))
                : fail(lastReason);
    }
}
