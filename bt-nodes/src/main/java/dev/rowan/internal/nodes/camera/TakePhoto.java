package dev.rowan.internal.nodes.camera;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port.Writing;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.perception.Images;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Reporter;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;
import java.util.OptionalDouble;

/** Stores the camera's next image. */
public final class TakePhoto extends StagedAction {

    public static final NodeType TYPE = NodeType.of("TakePhoto", TakePhoto::new)
            .needs(Camera.class, Background.class)
            .withHelp("Takes a photo, and stores it with the robot's pose.");

    private final Input<String> label = input("label", ValueType.TEXT, "photo", "A word for the photo's name.");
    private final Output<String> photo =
            output("photo", ValueType.TEXT, Writing.ON_SUCCESS_ONLY, "What the stored photo is called.");
    private final Localizer localizer = needs(Localizer.class);
    private final Reporter reporter = needs(Reporter.class);

    @Override
    protected Status begin() {
        photo.clear();
        return awaitFrame(OptionalDouble.empty(), frame -> {
            Pose pose = localizer.pose();
            return compute(() -> Images.jpeg(Images.brightened(frame.colour().get())), jpeg -> {
                photo.set(reporter.photo(label.get(), jpeg, pose));
                return Status.SUCCESS;
            });
        });
    }
}
