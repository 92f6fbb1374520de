package dev.rowan.internal.decorators;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.script.Comparison;
import dev.rowan.internal.value.PortTypes;

/** Format 3's way to branch on a value, from before there were scripts. */
public final class BlackboardCheck<T> extends Decorator {
    private static final Port<String> MISMATCH = Port.input(
                    "return_on_mismatch", PortTypes.STATUS, "The result if they differ.")
            .orElse("FAILURE");

    private final Input<T> first;
    private final Input<T> second;
    private final Input<String> onMismatch;

    private BlackboardCheck(NodeSetup setup, Port<T> first, Port<T> second) {
        super(setup);
        this.first = setup.input(first);
        this.second = setup.input(second);
        onMismatch = setup.input(MISMATCH);
    }

    public static <T> NodeType of(String name, ValueType<T> type) {
        Port<T> first = Port.input("value_A", type, "One value.");
        Port<T> second = Port.input("value_B", type, "The other.");
        return NodeType.decorator(name, setup -> new BlackboardCheck<>(setup, first, second))
                .withPorts(first, second, MISMATCH)
                .withHelp("Ticks its child while two values are equal.");
    }

    @Override
    protected Status decorate(Node child) {
        markRunning();
        T a = first.find();
        T b = second.find();
        if (a != null && ((a instanceof Double x && b instanceof Double y) ? Comparison.areClose(x, y) : a.equals(b))) {
            return child.tick();
        }
        child.reset();
        return Status.valueOf(onMismatch.get());
    }
}
