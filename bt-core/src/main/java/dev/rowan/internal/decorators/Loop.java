package dev.rowan.internal.decorators;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.ObjectState;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.value.PortTypes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs its child once for each element of a list, one element in a tick. */
public final class Loop<T> extends Decorator {
    private static final Port<String> IF_EMPTY = Port.input(
                    "if_empty", PortTypes.STATUS, "The result once no element is left.")
            .orElse("SUCCESS");

    private final Input<List<T>> queue;
    private final Output<T> value;
    private final Input<String> ifEmpty;
    private @Nullable List<T> elements;
    private int next;
    private boolean childRunning;

    // As in BehaviorTree.CPP, a literal list is only taken up by a node that is ticked while it is idle.
    private boolean open;

    private Loop(NodeSetup setup, Port<List<T>> queue, Port<T> value) {
        super(setup);
        this.queue = setup.input(queue);
        this.value = setup.output(value);
        ifEmpty = setup.input(IF_EMPTY);
        open = Site.of(setup).placement().entry(queue.name()) != null;
    }

    public static <T> NodeType over(String name, ValueType<T> type) {
        Port<List<T>> queue = Port.input(
                        "queue",
                        ValueType.listOf(type),
                        "The elements: separated by semicolons, as json:[...], or in an entry.")
                .optional();
        Port<T> value = Port.output("value", type, "The current element.");
        return NodeType.decorator(name, setup -> new Loop<>(setup, queue, value))
                .withPorts(queue, IF_EMPTY, value)
                .withHelp("Runs its child once for each element of a list. Fails as soon as the child fails.");
    }

    @Override
    protected Status decorate(Node child) {
        if (status() == Status.IDLE) {
            childRunning = false;
            open = true;
            next = 0;
            elements = null;
        }
        if (elements == null) {
            elements = Objects.requireNonNullElse(queue.find(), List.of());
        }
        if (!childRunning) {
            if (!open || next >= elements.size()) {
                return Status.valueOf(ifEmpty.get());
            }
            value.set(elements.get(next++));
        }
        markRunning();
        Status result = child.tick();
        childRunning = result == Status.RUNNING;
        return result == Status.FAILURE ? result : Status.RUNNING;
    }

    @Override
    protected void remember(NodeState state) {
        open = state.keep("open", open);
        next = state.keep("next", next);
        if (state instanceof ObjectState memory) {
            elements = memory.keepObject(status() == Status.IDLE ? null : elements);
        }
        childRunning = state.keep("childRunning", childRunning);
    }
}
