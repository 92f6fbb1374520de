package dev.rowan.internal.nodes.company;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.tracking.People;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.StagedAction;

/** Keeps up with the companion. */
public final class Follow extends StagedAction {
    static final ValueType<Double> POLITE =
            ValueType.NUMBER.where(metres -> metres >= 0.6 && metres <= 4, "from 0.6 to 4 metres");
    public static final NodeType TYPE = NodeType.of("Follow", Follow::new)
            .owns("base")
            .withHelp(
                    "Keeps a distance from the companion: drives after them round obstacles, faces them, looks up when they rest, and backs away when they come too close. Never succeeds.");

    private final Input<People> people = input(People.PORT);
    private final Input<Double> distance =
            input("distance", POLITE, "1.2", "Metres between the robot's centre and theirs.");
    private final Input<Double> speed = input("speed", PortTypes.POSITIVE, "0.5", "The most metres a second.");
    private final Navigator navigator = needs(Navigator.class);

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
