package dev.rowan.internal.decorators;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.script.Comparison;
import dev.rowan.internal.value.PortTypes;

/** Format 3's way to branch on a value, from before there were scripts. */
public final class BlackboardCheck<T> extends Decorator {

    private final Input<String> onMismatch;
    private final Input<T> first;
    private final Input<T> second;

    private BlackboardCheck(ValueType<T> type) {
        first = input("value_A", type, "One value.");
        second = input("value_B", type, "The other.");
        onMismatch = input("return_on_mismatch", PortTypes.STATUS, "FAILURE", "The result if they differ.");
    }

    public static <T> NodeType of(String name, ValueType<T> type) {

        return NodeType.of(name, () -> new BlackboardCheck<>(type))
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
