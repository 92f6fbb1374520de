package dev.rowan.internal.decorators;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.optional;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.engine.ObjectState;
import dev.rowan.internal.value.PortTypes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs its child once for each element of a list, one element in a tick. */
public final class Loop<T> extends Decorator {
    private static final String QUEUE = "queue";

    private final Input<String> ifEmpty;
    private final Input<List<T>> queue;
    private final Output<T> value;
    private @Nullable List<T> elements;
    private int next;
    private boolean childRunning;

    // As in BehaviorTree.CPP, a literal list is only taken up by a node that is ticked while it is idle.
    private boolean open;

    private Loop(ValueType<T> type) {
        queue = optional(
                QUEUE, ValueType.listOf(type), "The elements: separated by semicolons, as json:[...], or in an entry.");
        ifEmpty = input("if_empty", PortTypes.STATUS, "SUCCESS", "The result once no element is left.");
        value = output("value", type, "The current element.");
        open = Cells.holds(node -> node.entry(QUEUE) != null);
    }

    public static <T> NodeType over(String name, ValueType<T> type) {

        return NodeType.of(name, () -> new Loop<>(type))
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
