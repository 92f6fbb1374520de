package dev.rowan.internal.nodes.company;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.nodes.searching.Approach;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Target;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;

/** Turns a search's target into a person's pose. */
public final class LocatePerson extends Node {
    private static final Port<Double> TALLER = Port.input(
                    "taller_than", ValueType.NUMBER, "Fail unless it is known to be taller than this many metres.")
            .orElse("0");
    private static final Port<Pose> PERSON =
            Port.output("person", Pose.TYPE, "Their centre. They are taken to face the robot.");
    public static final NodeType TYPE = NodeType.action("LocatePerson", LocatePerson::new)
            .instant()
            .withPorts(Search.PORT, Approach.TARGET, TALLER, PERSON)
            .needs(Localizer.class)
            .withHelp("Gives the pose of a target that was found to be a person.");

    private final Input<Search> search;
    private final Input<Target> target;
    private final Input<Double> taller;
    private final Output<Pose> person;
    private final Localizer localizer;

    private LocatePerson(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        target = setup.input(Approach.TARGET);
        taller = setup.input(TALLER);
        person = setup.output(PERSON);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected Status onTick() {
        if (search.get()
                        .obstacleAt(target.get().position())
                        .map(rated -> rated.obstacle().height())
                        .orElse(0.0)
                < taller.get()) {
            return fail("it is too low");
        }
        person.set(search.get().centreOf(target.get()).facing(localizer.pose().position()));
        return Status.SUCCESS;
    }
}
