package dev.rowan.internal.nodes.company;

import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.robot.Bumpers;
import dev.rowan.robot.StagedAction;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Waits for a touch. */
public final class WaitForBumper extends StagedAction {
    public static final NodeType TYPE = NodeType.of("WaitForBumper", WaitForBumper::new)
            .withHelp("Succeeds when a bumper is pressed. One that is down already must be let go first.");

    private final Output<String> side =
            output("side", ValueType.oneOf("front", "left", "rear", "right"), "The side that was pressed.");
    private final Bumpers bumpers = needs(Bumpers.class);

    @Override
    protected Status begin() {
        Set<Bumpers.Side> held = new HashSet<>(bumpers.pressed());
        return poll(() -> {
            Set<Bumpers.Side> now = bumpers.pressed();
            held.retainAll(now);
            Optional<Bumpers.Side> pressed =
                    now.stream().filter(each -> !held.contains(each)).sorted().findFirst();
            pressed.ifPresent(each -> side.set(each.name().toLowerCase(Locale.ROOT)));
            return pressed.isPresent() ? Status.SUCCESS : Status.RUNNING;
        });
    }
}
