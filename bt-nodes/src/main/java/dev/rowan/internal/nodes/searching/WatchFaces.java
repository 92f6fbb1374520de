package dev.rowan.internal.nodes.searching;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.capabilities.FaceFinder;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.perception.FaceSpotter;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;

/** Keeps a search's faces up to date. */
public final class WatchFaces extends StagedAction {
    private static final long EVERY_NANOS = 390_000_000;
    /** A robot that stands and talks sees the same again and again, and looking is its most costly work. */
    private static final long AT_REST_NANOS = 4_000_000_000L;

    private static final int LOOKS_BEFORE_REST = 3;

    public static final NodeType TYPE = NodeType.of("WatchFaces", WatchFaces::new)
            .endless()
            .needs(Background.class)
            .withHelp(
                    "Runs beside a search: looks for faces in the camera's images, and puts them on the map. Never ends.");

    private final Input<Search> search = input(Search.PORT);
    private final Camera camera = needs(Camera.class);
    private final Localizer localizer = needs(Localizer.class);
    private final FaceFinder finder = needs(FaceFinder.class);
    private final Journal journal = needs(Journal.class);
    private long dueNanos = Long.MIN_VALUE;
    private Pose viewedFrom = Pose.ORIGIN;
    private double viewedTilt = Double.NaN;
    private int sameViews;

    @Override
    protected Status begin() {
        return poll(() -> camera.latest()
                .filter(frame -> frame.nanos() >= dueNanos)
                .flatMap(frame -> localizer.at(frame.nanos()).map(estimate -> look(frame, estimate.pose())))
                .orElse(Status.RUNNING));
    }

    private Status look(Frame frame, Pose robot) {
        boolean sameView = frame.isTiltedTo(viewedTilt)
                && robot.position().distanceTo(viewedFrom.position()) < 0.05
                && Math.abs(viewedFrom.motionTo(robot).yaw()) < 0.05;
        if (sameView && sameViews >= LOOKS_BEFORE_REST && frame.nanos() < dueNanos + AT_REST_NANOS) {
            return Status.RUNNING;
        }
        sameViews = sameView ? sameViews + 1 : 1;
        viewedFrom = robot;
        viewedTilt = frame.tilt();
        dueNanos = frame.nanos() + EVERY_NANOS;
        return compute(() -> FaceSpotter.find(frame, robot, finder), sightings -> {
            search.get().faces().add(sightings, frame.nanos() / 1e9);
            journal.show("faces", search.get().faces()::all);
            return begin();
        });
    }
}
