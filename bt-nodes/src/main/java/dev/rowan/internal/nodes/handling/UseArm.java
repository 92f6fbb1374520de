package dev.rowan.internal.nodes.handling;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.objects.Thing;
import dev.rowan.robot.Arm;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import dev.rowan.robot.StagedAction;

/** Pick and Drop. */
public final class UseArm extends StagedAction {
    public static final NodeType PICK =
            type("Pick", true, "Takes an object into the gripper. Fails if it is out of reach.");
    public static final NodeType DROP = type(
            "Drop",
            false,
            "Lets go of what the gripper holds, or else of a coin, at an object's place. Fails if that is out of reach.");

    private final Input<Thing> object;
    private final Arm arm;
    private final Localizer localizer;
    private final boolean picks;

    private UseArm(NodeSetup setup, boolean picks) {
        super(setup);
        this.picks = picks;
        object = setup.input(PickObject.OBJECT);
        arm = setup.service(Arm.class);
        localizer = setup.service(Localizer.class);
    }

    private static NodeType type(String name, boolean picks, String help) {
        return NodeType.action(name, setup -> new UseArm(setup, picks))
                .withPorts(PickObject.OBJECT)
                .owns("arm")
                .needs(Arm.class, Localizer.class)
                .unsafeToRepeat()
                .withHelp(help);
    }

    @Override
    protected Status begin() {
        Point at = localizer.pose().toLocal(object.get().pose().position());
        return await(
                picks
                        ? arm.pick(at, object.get().height())
                        : arm.drop(at, object.get().height()),
                () -> Status.SUCCESS);
    }
}
