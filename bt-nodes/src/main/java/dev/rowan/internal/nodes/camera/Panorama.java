package dev.rowan.internal.nodes.camera;

import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.perception.Images;
import dev.rowan.internal.perception.Stitcher;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** A full turn, stitched into one image. */
public final class Panorama extends StagedAction {
    /** A new frame is kept each time the robot has turned this share of the camera's width. */
    private static final double STEP = 0.55;

    public static final NodeType TYPE = NodeType.of("Panorama", Panorama::new)
            .owns("base")
            .needs(Background.class)
            .withHelp("Turns once round with the camera level, and stores one stitched image with the robot's pose.");

    private final Output<String> photo = output("photo", ValueType.TEXT, "What the stored panorama is called.");
    private final Navigator navigator = needs(Navigator.class);
    private final Camera camera = needs(Camera.class);
    private final Localizer localizer = needs(Localizer.class);
    private final Reporter reporter = needs(Reporter.class);
    private final Journal journal = needs(Journal.class);
    private final List<Stitcher.Shot> shots = new ArrayList<>();

    @Override
    protected Status begin() {
        return awaitFrame(OptionalDouble.of(0), first -> {
            Pose start = localizer.pose();
            shots.add(new Stitcher.Shot(first, start.yaw()));
            return await(navigator.turn(2 * Math.PI), () -> store(List.copyOf(shots), start));
        });
    }

    @Override
    protected void meanwhile() {
        camera.latest()
                .filter(frame -> !shots.isEmpty())
                .ifPresent(frame -> localizer.at(frame.nanos()).ifPresent(estimate -> {
                    double turned = Math.abs(Pose.wrap(
                            estimate.pose().yaw() - shots.get(shots.size() - 1).yaw()));
                    if (turned >= STEP * 2 * Math.atan(frame.lens().left(0))) {
                        shots.add(new Stitcher.Shot(frame, estimate.pose().yaw()));
                    }
                }));
    }

    private Status store(List<Stitcher.Shot> taken, Pose pose) {
        return compute(() -> Images.jpeg(Images.brightened(Stitcher.stitch(taken, pose.yaw()))), jpeg -> {
            photo.set(reporter.photo("panorama", jpeg, pose));
            journal.show("panorama", () -> jpeg);
            return Status.SUCCESS;
        });
    }

    @Override
    protected void release() {
        shots.clear();
    }
}
