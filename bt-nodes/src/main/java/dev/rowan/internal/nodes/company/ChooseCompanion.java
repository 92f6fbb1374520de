package dev.rowan.internal.nodes.company;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.tracking.People;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;

/** Decides whom to follow or guide. */
public final class ChooseCompanion extends Node {
    public static final NodeType TYPE = NodeType.ofCondition("ChooseCompanion", ChooseCompanion::new)
            .withHelp("Makes the person in front of the robot its companion. Fails if nobody is there.");

    private final Input<People> people = input(People.PORT);
    private final Input<Double> within =
            input("within", PortTypes.POSITIVE, "2", "Metres from the spot one metre in front of the robot.");
    private final Localizer localizer = needs(Localizer.class);

    @Override
    protected Status onTick() {
        return people.get().choose(localizer.pose().ahead(1, 0), within.get())
                ? Status.SUCCESS
                : fail("nobody is in front of the robot");
    }
}
