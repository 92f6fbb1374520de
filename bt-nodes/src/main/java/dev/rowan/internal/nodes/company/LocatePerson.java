package dev.rowan.internal.nodes.company;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.exploration.Target;
import dev.rowan.internal.nodes.searching.Approach;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;

/** Turns a search's target into a person's pose. */
public final class LocatePerson extends Node {
    public static final NodeType TYPE = NodeType.of("LocatePerson", LocatePerson::new)
            .instant()
            .withHelp("Gives the pose of a target that was found to be a person.");

    private final Input<Search> search = input(Search.PORT);
    private final Input<Target> target = input(Approach.TARGET);
    private final Input<Double> taller =
            input("taller_than", ValueType.NUMBER, "0", "Fail unless it is known to be taller than this many metres.");
    private final Output<Pose> person = output("person", Pose.TYPE, "Their centre. They are taken to face the robot.");
    private final Localizer localizer = needs(Localizer.class);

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
