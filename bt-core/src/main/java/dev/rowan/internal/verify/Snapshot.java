package dev.rowan.internal.verify;

import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.ObjectState;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/** A tree's state, taken through each node's own checkpoint. */
final class Snapshot {
    /** The nodes' fields in the order in which they keep them, and then what the claims remember. */
    final List<@Nullable Object> control = new ArrayList<>();

    private final List<Value> values;
    private final BitSet marks;

    Snapshot(LiveTree tree, BitSet marks) {
        this.marks = (BitSet) marks.clone();
        StringBuilder numbers = new StringBuilder();
        ObjectState saving = new ObjectState() {
            @Override
            public long keep(String name, long value) {
                // Nearly every field is small, and one character each makes a key that is quick to compare.
                if (value >= 0 && value < Byte.MAX_VALUE) {
                    numbers.append((char) value);
                } else {
                    numbers.append((char) Byte.MAX_VALUE);
                    control.add(value);
                }
                return value;
            }

            @Override
            public <T> @Nullable T keepObject(@Nullable T value) {
                control.add(value);
                return value;
            }
        };
        tree.layout().nodes().forEach(node -> tree.node(node.index()).checkpoint(saving));
        control.add(this.marks);
        control.add(numbers.toString());
        values = tree.blackboard().allEntries().stream()
                .map(entry -> {
                    Value copy = new Value();
                    copy.copy(entry);
                    return copy;
                })
                .toList();
    }

    /** The values of some entries, in a form that is equal for equal values. */
    List<@Nullable Object> valuesOf(BitSet entries) {
        List<@Nullable Object> chosen = new ArrayList<>();
        entries.stream()
                .takeWhile(index -> index < values.size())
                .forEach(index -> chosen.add(
                        values.get(index).isNumber()
                                ? List.of(values.get(index).toString())
                                : values.get(index).get()));
        return chosen;
    }

    /** Gives the claims' marks. */
    BitSet restore(LiveTree tree) {
        List<Entry> entries = tree.blackboard().allEntries();
        for (int i = 0; i < entries.size(); i++) {
            entries.get(i).copy(i < values.size() ? values.get(i) : new Value());
        }
        Iterator<@Nullable Object> objects = control.iterator();
        PrimitiveIterator.OfInt numbers =
                String.valueOf(control.get(control.size() - 1)).chars().iterator();
        ObjectState restoring = new ObjectState() {
            @Override
            public long keep(String name, long value) {
                int small = numbers.nextInt();
                return small < Byte.MAX_VALUE ? small : (Long) Objects.requireNonNull(objects.next());
            }

            @Override
            @SuppressWarnings("unchecked") // the same node kept it
            public <T> @Nullable T keepObject(@Nullable T value) {
                return (T) objects.next();
            }
        };
        tree.layout().nodes().forEach(node -> tree.node(node.index()).checkpoint(restoring));
        return (BitSet) marks.clone();
    }
}
