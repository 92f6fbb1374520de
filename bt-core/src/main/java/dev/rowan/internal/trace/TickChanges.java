package dev.rowan.internal.trace;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Json;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What has changed in a tree since it was last asked: statuses in order, reasons for failures, and blackboard values. */
final class TickChanges {
    /** In a record, a status is its position here. */
    static final List<Status> CODES =
            List.of(Status.IDLE, Status.RUNNING, Status.SUCCESS, Status.FAILURE, Status.SKIPPED);

    private static final int LONGEST_VALUE = 400;

    /** More changes than this in one tick are a loop of instant nodes, of which the final statuses are enough. */
    private static final int MOST_CHANGES = 1 << 18;

    private final LiveTree tree;
    private int[] statuses = new int[64];
    private int count;
    private Map<Integer, String> reasons = new HashMap<>();
    private long[] versions = new long[0];
    private @Nullable Object[] shown = new Object[0];

    TickChanges(LiveTree tree) {
        this.tree = tree;
    }

    @SuppressWarnings("EnumOrdinal") // the codes are in the order of the constants
    void add(int node, Status status) {
        if (count == statuses.length) {
            statuses = Arrays.copyOf(statuses, 2 * count);
        }
        if (count < MOST_CHANGES) {
            statuses[count++] = node * 8 + status.ordinal();
        }
    }

    void explain(int node, String reason) {
        reasons.put(node, reason);
    }

    /** Gives what fills in a tick's record, or null if nothing changed. If asked for everything, it repeats all current values. */
    @Nullable
    Consumer<ObjectNode> take(boolean everything) {
        if (everything || count >= MOST_CHANGES) {
            count = 0;
            tree.layout()
                    .nodes()
                    .forEach(node -> add(node.index(), tree.node(node.index()).status()));
        }
        Map<String, @Nullable Object> values = changedValues(everything);
        if (count == 0 && values.isEmpty() && reasons.isEmpty()) {
            return null;
        }
        int[] changed = Arrays.copyOf(statuses, count);
        Map<Integer, String> why = reasons;
        count = 0;
        reasons = new HashMap<>();
        return event -> {
            ArrayNode codes = event.putArray("s");
            Arrays.stream(changed).forEach(codes::add);
            why.forEach((node, reason) -> event.withObjectProperty("f").put(String.valueOf(node), reason));
            values.forEach((id, value) -> event.withObjectProperty("b").put(id, value == null ? null : textOf(value)));
        };
    }

    private Map<String, @Nullable Object> changedValues(boolean everything) {
        List<Entry> entries = tree.blackboard().allEntries();
        if (versions.length < entries.size()) {
            versions = Arrays.copyOf(versions, entries.size());
            shown = Arrays.copyOf(shown, entries.size());
        }
        Map<String, @Nullable Object> values = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            // An object that is not a plain value can change without being written, and is only safe to read here.
            boolean mutable = !entry.isNumber() && !isPlain(entry.get());
            if (everything || mutable || versions[i] != entry.version()) {
                versions[i] = entry.version();
                Object value = mutable ? entry.toString() : entry.get();
                if (everything || !Objects.equals(value, shown[i])) {
                    shown[i] = value;
                    values.put(entry.id(), value);
                }
            }
        }
        return values;
    }

    private static boolean isPlain(@Nullable Object value) {
        return value == null
                || value instanceof String
                || value instanceof Record
                || value instanceof List
                || value instanceof Map;
    }

    private static String textOf(Object value) {
        String text;
        try {
            text = value instanceof Record ? Json.tree(value).toString() : Conversions.toText(value);
        } catch (IllegalArgumentException notJson) {
            text = value.toString();
        }
        return text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "…" : text;
    }
}
