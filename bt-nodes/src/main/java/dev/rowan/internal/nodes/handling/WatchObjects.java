package dev.rowan.internal.nodes.handling;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.objects.Detectors;
import dev.rowan.internal.objects.Palette;
import dev.rowan.internal.objects.Things;
import dev.rowan.internal.robot.FaceFinder;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;
import java.util.List;

/** Keeps the objects found up to date. */
public final class WatchObjects extends StagedAction {
    /** Another look from nearly the same pose would only repeat the same mistakes. */
    private static final double NEW_VIEW_METRES = 0.35;

    private static final double NEW_VIEW_RADIANS = Math.toRadians(22);
    private static final Port<Things> OBJECTS = Port.inout(
                    "objects", Things.TYPE, "The objects found. It is made if it is empty.")
            .orElse("{objects}")
            .optional()
            .written(Port.Writing.ALWAYS);
    public static final NodeType TYPE = NodeType.action("WatchObjects", WatchObjects::new)
            .endless()
            .withPorts(OBJECTS)
            .needs(
                    Camera.class,
                    Localizer.class,
                    FloorPlan.class,
                    FaceFinder.class,
                    Palette.class,
                    Journal.class,
                    Background.class)
            .withHelp(
                    "Runs beside a mission: finds cylinders, rings, portraits and floor markers, and puts them on the map with their colours. Never ends.");

    private final Input<Things> objects;
    private final Output<Things> made;
    private final Camera camera;
    private final Localizer localizer;
    private final Detectors detectors;
    private final Journal journal;
    private Pose lookedFrom = new Pose(Double.MAX_VALUE, 0, 0);

    private double lookedWithTilt;

    private WatchObjects(NodeSetup setup) {
        super(setup);
        objects = setup.input(OBJECTS);
        made = setup.output(OBJECTS);
        camera = setup.service(Camera.class);
        localizer = setup.service(Localizer.class);
        detectors = new Detectors(
                setup.service(FloorPlan.class), setup.service(Palette.class), setup.service(FaceFinder.class));
        journal = setup.service(Journal.class);
    }

    @Override
    protected void preset() {
        if (objects.find() == null) {
            made.set(new Things(List.of()));
        }
    }

    @Override
    protected Status begin() {
        return poll(() -> camera.latest()
                .flatMap(frame -> localizer
                        .at(frame.nanos())
                        .map(Localizer.Estimate::pose)
                        .filter(robot -> isNewView(robot) || Math.abs(frame.tilt() - lookedWithTilt) > NEW_VIEW_RADIANS)
                        .map(robot -> look(frame, robot)))
                .orElse(Status.RUNNING));
    }

    private boolean isNewView(Pose robot) {
        return robot.position().distanceTo(lookedFrom.position()) > NEW_VIEW_METRES
                || Math.abs(Pose.wrap(robot.yaw() - lookedFrom.yaw())) > NEW_VIEW_RADIANS;
    }

    private Status look(Frame frame, Pose robot) {
        lookedFrom = robot;
        lookedWithTilt = frame.tilt();
        Things things = objects.get();
        return compute(() -> detectors.find(frame, robot), seen -> {
            things.add(seen);
            journal.show("objects", () -> things.accepted(true));
            return begin();
        });
    }
}
