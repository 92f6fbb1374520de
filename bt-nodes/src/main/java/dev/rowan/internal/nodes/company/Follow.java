package dev.rowan.internal.nodes.company;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.people.People;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.StagedAction;

/** Keeps up with the companion. */
public final class Follow extends StagedAction {
    static final ValueType<Double> POLITE =
            ValueType.NUMBER.where(metres -> metres >= 0.6 && metres <= 4, "from 0.6 to 4 metres");
    private static final Port<Double> DISTANCE = Port.input(
                    "distance", POLITE, "Metres between the robot's centre and theirs.")
            .orElse("1.2");
    private static final Port<Double> SPEED =
            Port.input("speed", PortTypes.POSITIVE, "The most metres a second.").orElse("0.5");
    public static final NodeType TYPE = NodeType.action("Follow", Follow::new)
            .withPorts(People.PORT, DISTANCE, SPEED)
            .owns("base")
            .needs(Navigator.class)
            .withHelp(
                    "Keeps a distance from the companion: drives after them round obstacles, faces them, looks up when they rest, and backs away when they come too close. Never succeeds.");

    private final Input<People> people;
    private final Input<Double> distance;
    private final Input<Double> speed;
    private final Navigator navigator;

    private Follow(NodeSetup setup) {
        super(setup);
        people = setup.input(People.PORT);
        distance = setup.input(DISTANCE);
        speed = setup.input(SPEED);
        navigator = setup.service(Navigator.class);
    }

    @Override
    protected Status begin() {
        People known = people.get();
        return known.lastSeen()
                .map(first -> await(
                        navigator.pursue(() -> known.lastSeen().orElse(first).position(), distance.get(), speed.get()),
                        () -> Status.FAILURE))
                .orElseGet(() -> fail("there is no companion; choose one first"));
    }
}
