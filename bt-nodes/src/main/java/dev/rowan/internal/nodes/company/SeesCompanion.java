package dev.rowan.internal.nodes.company;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.people.People;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;
import java.util.Objects;
import java.util.Optional;

/** Says whether the companion is in view, and where. */
public final class SeesCompanion extends Node {
    private static final Port<Double> WITHIN = Port.input(
                    "within", PortTypes.POSITIVE, "They must also be within this many metres.")
            .optional();
    private static final Port<Pose> AT =
            Port.output("at", Pose.TYPE, "Where they are or were last seen, and which way they were going.");
    private static final Port<Double> RESTING = Port.output(
                    "resting", ValueType.NUMBER, "How many whole seconds they have been standing in view.")
            .written(Port.Writing.ALWAYS);
    public static final NodeType TYPE = NodeType.condition("SeesCompanion", SeesCompanion::new)
            .withPorts(People.PORT, WITHIN, AT, RESTING)
            .needs(Localizer.class)
            .withHelp("Succeeds while the companion is in view.");

    private final Input<People> people;
    private final Input<Double> within;
    private final Output<Pose> at;
    private final Output<Double> resting;
    private final Localizer localizer;

    private SeesCompanion(NodeSetup setup) {
        super(setup);
        people = setup.input(People.PORT);
        within = setup.input(WITHIN);
        at = setup.output(AT);
        resting = setup.output(RESTING);
        localizer = setup.service(Localizer.class);
    }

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
