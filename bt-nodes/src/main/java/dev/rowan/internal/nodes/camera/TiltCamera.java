package dev.rowan.internal.nodes.camera;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.robot.Camera;
import dev.rowan.robot.StagedAction;
import java.util.OptionalDouble;

/** Tilts the camera. */
public final class TiltCamera extends StagedAction {

    public static final NodeType TYPE = NodeType.of("TiltCamera", TiltCamera::new)
            .needs(Camera.class)
            .withHelp("Tilts the camera as near to an angle as it goes. Driving tilts it down again.");

    private final Input<Double> degrees = input("degrees", ValueType.NUMBER, "The angle; positive is upwards.");

    @Override
    protected Status begin() {
        return awaitFrame(OptionalDouble.of(Math.toRadians(degrees.get())), frame -> Status.SUCCESS);
    }
}
