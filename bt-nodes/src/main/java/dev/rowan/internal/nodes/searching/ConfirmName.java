package dev.rowan.internal.nodes.searching;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.exploration.Target;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.robot.Point;
import java.util.Map;

/** Notes who someone turned out to be. */
public final class ConfirmName extends Node {
    public static final NodeType TYPE = NodeType.of("ConfirmName", ConfirmName::new)
            .instant()
            .withHelp(
                    "Marks a target's face as confirmed or failed, and takes the name from every other face. The search does not come back to this person.");

    private final Input<Search> search = input(Search.PORT);
    private final Input<Target> target = input(Approach.TARGET);
    private final Input<String> who = input("who", ValueType.TEXT, "The name that they agreed to, or empty for none.");
    private final Reporter reporter = needs(Reporter.class);
    private final Journal journal = needs(Journal.class);

    @Override
    protected Status onTick() {
        Point centre = search.get().centreOf(target.get()).rounded();
        search.get()
                .faces()
                .endAsking(centre, search.get().reachOf(target.get()), who.get().isEmpty() ? null : who.get());
        search.get().dismiss(target.get(), true);
        reporter.finding("met", Map.of("name", who.get(), "x", centre.x(), "y", centre.y()));
        journal.tell("met", (who.get().isEmpty() ? "someone else" : who.get()) + " at " + centre);
        return Status.SUCCESS;
    }
}
