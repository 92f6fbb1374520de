package dev.rowan.internal.nodes.handling;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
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

    private final Input<Thing> object = input(PickObject.OBJECT);
    private final Arm arm = needs(Arm.class);
    private final Localizer localizer = needs(Localizer.class);
    private final boolean picks;

    private UseArm(boolean picks) {
        this.picks = picks;
    }

    private static NodeType type(String name, boolean picks, String help) {
        return NodeType.of(name, () -> new UseArm(picks))
                .owns("arm")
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
