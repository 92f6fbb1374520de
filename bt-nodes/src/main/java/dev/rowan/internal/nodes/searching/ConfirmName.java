package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Target;
import dev.rowan.robot.Point;
import java.util.Map;

/** Notes who someone turned out to be. */
public final class ConfirmName extends Node {
    private static final Port<String> WHO =
            Port.input("who", ValueType.TEXT, "The name that they agreed to, or empty for none.");
    public static final NodeType TYPE = NodeType.action("ConfirmName", ConfirmName::new)
            .instant()
            .withPorts(Search.PORT, Approach.TARGET, WHO)
            .needs(Reporter.class, Journal.class)
            .withHelp(
                    "Marks a target's face as confirmed or failed, and takes the name from every other face. The search does not come back to this person.");

    private final Input<Search> search;
    private final Input<Target> target;
    private final Input<String> who;
    private final Reporter reporter;
    private final Journal journal;

    private ConfirmName(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        target = setup.input(Approach.TARGET);
        who = setup.input(WHO);
        reporter = setup.service(Reporter.class);
        journal = setup.service(Journal.class);
    }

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
