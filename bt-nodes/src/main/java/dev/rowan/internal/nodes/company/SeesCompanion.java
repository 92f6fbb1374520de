package dev.rowan.internal.nodes.company;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.optional;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port.Writing;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.tracking.People;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;
import java.util.Objects;
import java.util.Optional;

/** Says whether the companion is in view, and where. */
public final class SeesCompanion extends Node {
    public static final NodeType TYPE = NodeType.ofCondition("SeesCompanion", SeesCompanion::new)
            .withHelp("Succeeds while the companion is in view.");

    private final Input<People> people = input(People.PORT);
    private final Input<Double> within =
            optional("within", PortTypes.POSITIVE, "They must also be within this many metres.");
    private final Output<Pose> at =
            output("at", Pose.TYPE, "Where they are or were last seen, and which way they were going.");
    private final Output<Double> resting = output(
            "resting", ValueType.NUMBER, Writing.ALWAYS, "How many whole seconds they have been standing in view.");
    private final Localizer localizer = needs(Localizer.class);

    @Override
    protected Status onTick() {
        Optional<Pose> seen = people.get().lastSeen();
        seen.ifPresent(at::set);
        resting.set(people.get().seesCompanion() ? Math.floor(people.get().restingSeconds()) : 0);
        double metres = Objects.requireNonNullElse(within.find(), Double.POSITIVE_INFINITY);
        return (people.get().seesCompanion()
                        && seen.filter(pose -> pose.position()
                                                .distanceTo(localizer.pose().position())
                                        <= metres)
                                .isPresent())
                ? Status.SUCCESS
                : Status.FAILURE;
    }
}
