package dev.rowan.internal.nodes.camera;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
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
    private static final Port<String> LABEL =
            Port.input("label", ValueType.TEXT, "A word for the photo's name.").orElse("photo");
    private static final Port<String> PHOTO = Port.output("photo", ValueType.TEXT, "What the stored photo is called.")
            .written(Port.Writing.ON_SUCCESS_ONLY);

    public static final NodeType TYPE = NodeType.action("TakePhoto", TakePhoto::new)
            .withPorts(LABEL, PHOTO)
            .needs(Camera.class, Localizer.class, Reporter.class, Background.class)
            .withHelp("Takes a photo, and stores it with the robot's pose.");

    private final Input<String> label;
    private final Output<String> photo;
    private final Localizer localizer;
    private final Reporter reporter;

    private TakePhoto(NodeSetup setup) {
        super(setup);
        label = setup.input(LABEL);
        photo = setup.output(PHOTO);
        localizer = setup.service(Localizer.class);
        reporter = setup.service(Reporter.class);
    }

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
