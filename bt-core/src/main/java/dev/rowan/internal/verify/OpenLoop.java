package dev.rowan.internal.verify;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.tree.Placement;
import java.util.Objects;
import java.util.Optional;

/** Stands in a proof for a loop whose count or list comes from outside. After each round it may go on or end. */
final class OpenLoop extends Decorator {
    private final Site site;
    private final Placement node;
    private final Port<?> port;
    private final Choices choices;
    private final Settling settling;
    private boolean childRunning;

    private OpenLoop(Site site, Port<?> port, Choices choices, Settling settling) {
        super(site);
        this.site = site;
        this.port = port;
        this.choices = choices;
        this.settling = settling;
        node = site.placement();
    }

    /** Nothing for any other node. */
    static Optional<Node> at(Site site, Wiring wiring, Choices choices, Settling settling) {
        Placement node = site.placement();
        return (Loops.isOverList(node) ? Optional.<Port<?>>of(portOf(node, "queue")) : Loops.countOf(node))
                .filter(port -> wiring.outside.isBoundless(node.entry(port.name())))
                .map(port -> new OpenLoop(site, port, choices, settling));
    }

    private static Port<?> portOf(Placement node, String name) {
        return node.spec().type().ports().stream()
                .filter(port -> port.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Override
    protected Status decorate(Node child) {
        settling.doubts.add(
                "'" + Objects.requireNonNull(node.entry(port.name())).key() + "'");
        return Loops.isOverList(node) ? takeElement(child) : count(child);
    }

    private void read() {
        Optional<String> objection = settling.objectionTo(node, port);
        if (objection.isPresent() && choices.either(node, objection.get(), Choices.Kind.DOUBTFUL)) {
            throw new IllegalArgumentException(objection.get());
        }
    }

    private Status takeElement(Node child) {
        if (status() == Status.IDLE) {
            childRunning = false;
            read();
        }
        if (!childRunning) {
            if (!choices.either(
                    node, "goes on", Loops.startsOnce(node) ? Choices.Kind.FINITE : Choices.Kind.DOUBTFUL)) {
                return Status.valueOf(site.input(portOf(node, "if_empty")).get().toString());
            }
            Optional.ofNullable(node.entry("value"))
                    .ifPresent(entry -> entry.set(Open.of(portOf(node, "value").type())));
        }
        markRunning();
        Status result = child.tick();
        childRunning = result == Status.RUNNING;
        return result == Status.FAILURE ? result : Status.RUNNING;
    }

    private Status count(Node child) {
        Status again = port.name().equals("num_cycles") ? Status.SUCCESS : Status.FAILURE;
        read();
        markRunning();
        for (boolean goesOn = goesOn("at all"); goesOn; ) {
            boolean fresh = child.status() == Status.IDLE;
            Status result = child.tick();
            if (result == Status.RUNNING) {
                return result;
            }
            choices.notesOf(node).put("fresh", fresh);
            if (result == Status.FAILURE && again == Status.FAILURE) {
                read();
            }
            child.reset();
            if (result != again) {
                return result;
            }
            goesOn = goesOn("once more");
            if (goesOn && ((Loops.yields(node) && fresh) || !site.mayGoRound())) {
                return Status.RUNNING;
            }
        }
        child.reset();
        return again;
    }

    private boolean goesOn(String when) {
        return choices.either(node, when, Choices.Kind.DOUBTFUL);
    }

    @Override
    protected void remember(NodeState state) {
        childRunning = state.keep("childRunning", childRunning);
    }
}
