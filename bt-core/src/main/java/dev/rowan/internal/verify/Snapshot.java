package dev.rowan.internal.verify;

import dev.rowan.bt.Node;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.ObjectState;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A tree's state, taken through each node's own checkpoint, whose first field is its status. */
final class Snapshot {
    /** All that matters of the nodes' fields, in the order in which they keep them, and what the claims remember. */
    final List<@Nullable Object> control = new ArrayList<>();

    private final List<Value> values = new ArrayList<>();
    private final BitSet marks;
    private final byte[] statuses;

    private final class Saving implements ObjectState {
        /** Nearly every field is small, and one character each makes a key that is quick to compare. */
        private final StringBuilder numbers = new StringBuilder();

        private int starting = -1;

        void save(Node node, Placement placement, Wiring wiring) {
            numbers.append(wiring.essenceOf(placement, node.status()).name().charAt(0));
            starting = placement.index();
            node.checkpoint(this);
        }

        @Override
        public long keep(String name, long value) {
            if (starting >= 0) {
                statuses[starting] = (byte) value;
                starting = -1;
            } else if (value >= 0 && value < Byte.MAX_VALUE) {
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
    }

    private final class Restoring implements ObjectState {
        private final Iterator<@Nullable Object> objects = control.iterator();
        private final String numbers = String.valueOf(control.get(control.size() - 1));
        private int next;
        private int starting = -1;

        void restore(Node node, int index) {
            starting = index;
            node.checkpoint(this);
        }

        @Override
        public long keep(String name, long value) {
            int small = numbers.charAt(next++);
            if (starting >= 0) {
                small = statuses[starting];
                starting = -1;
            }
            return small < Byte.MAX_VALUE ? small : (Long) Objects.requireNonNull(objects.next());
        }

        @Override
        @SuppressWarnings("unchecked") // the same node kept it
        public <T> @Nullable T keepObject(@Nullable T value) {
            return (T) objects.next();
        }
    }

    Snapshot(LiveTree tree, BitSet marks, Wiring wiring) {
        this.marks = (BitSet) marks.clone();
        statuses = new byte[tree.layout().nodes().size()];
        Saving saving = new Saving();
        tree.layout().nodes().forEach(node -> saving.save(tree.node(node.index()), node, wiring));
        control.add(this.marks);
        control.add(saving.numbers.toString());
        for (Entry entry : tree.blackboard().allEntries()) {
            Value copy = new Value();
            copy.copy(entry);
            values.add(copy);
        }
    }

    /** Some parts of its entries, in a form that is equal for equal parts. */
    List<Object> partsOf(BitSet parts, Usage usage) {
        return parts.stream()
                .takeWhile(bit -> bit < 2 * values.size())
                .mapToObj(bit -> usage.partOf(bit, values.get(bit / 2)))
                .toList();
    }

    /** Gives the claims' marks. */
    BitSet restore(LiveTree tree) {
        List<Entry> entries = tree.blackboard().allEntries();
        for (int i = 0; i < entries.size(); i++) {
            entries.get(i).copy(i < values.size() ? values.get(i) : new Value());
        }
        Restoring restoring = new Restoring();
        for (int i = 0; i < statuses.length; i++) {
            restoring.restore(tree.node(i), i);
        }
        return (BitSet) marks.clone();
    }
}
