package dev.rowan.internal.nodes.company;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.people.People;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;

/** Decides whom to follow or guide. */
public final class ChooseCompanion extends Node {
    private static final Port<Double> WITHIN = Port.input(
                    "within", PortTypes.POSITIVE, "Metres from the spot one metre in front of the robot.")
            .orElse("2");
    public static final NodeType TYPE = NodeType.condition("ChooseCompanion", ChooseCompanion::new)
            .withPorts(People.PORT, WITHIN)
            .needs(Localizer.class)
            .withHelp("Makes the person in front of the robot its companion. Fails if nobody is there.");

    private final Input<People> people;
    private final Input<Double> within;
    private final Localizer localizer;

    private ChooseCompanion(NodeSetup setup) {
        super(setup);
        people = setup.input(People.PORT);
        within = setup.input(WITHIN);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status onTick() {
        return people.get().choose(localizer.pose().ahead(1, 0), within.get())
                ? Status.SUCCESS
                : fail("nobody is in front of the robot");
    }
}
