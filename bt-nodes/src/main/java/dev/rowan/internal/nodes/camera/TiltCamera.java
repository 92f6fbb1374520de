package dev.rowan.internal.nodes.camera;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.robot.Camera;
import dev.rowan.robot.StagedAction;
import java.util.OptionalDouble;

/** Tilts the camera. */
public final class TiltCamera extends StagedAction {
    private static final Port<Double> DEGREES =
            Port.input("degrees", ValueType.NUMBER, "The angle; positive is upwards.");

    public static final NodeType TYPE = NodeType.action("TiltCamera", TiltCamera::new)
            .withPorts(DEGREES)
            .needs(Camera.class)
            .withHelp("Tilts the camera as near to an angle as it goes. Driving tilts it down again.");

    private final Input<Double> degrees;

    private TiltCamera(NodeSetup setup) {
        super(setup);
        degrees = setup.input(DEGREES);
    }

    @Override
    protected Status begin() {
        return awaitFrame(OptionalDouble.of(Math.toRadians(degrees.get())), frame -> Status.SUCCESS);
    }
}
