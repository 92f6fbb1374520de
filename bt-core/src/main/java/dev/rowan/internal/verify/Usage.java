package dev.rowan.internal.verify;

import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a stretch of a tick has read and overwritten. Each entry has two bits, one for its value and one for its outline:
 * whether it is empty, whether it is a number, and which ports it fits. Leaves only ever depend on the outline.
 */
final class Usage {
    private final Wiring wiring;
    private final List<Entry> entries;
    private final Map<Entry, Integer> indexOf = new HashMap<>();
    private final Map<List<Object>, Object> outlines = new HashMap<>();
    private long[] valueVersions = new long[0];
    private long[] outlineVersions = new long[0];
    private BitSet read = new BitSet();

    Usage(Wiring wiring) {
        this.wiring = wiring;
        entries = wiring.layout.blackboard().allEntries();
    }

    void begin() {
        valueVersions = entries.stream().mapToLong(Entry::version).toArray();
        outlineVersions = valueVersions.clone();
        read = new BitSet();
    }

    /** An entry that a script from the blackboard made has none, and such a tree merges nothing anyway. */
    private OptionalInt find(Entry entry) {
        int index = indexOf.computeIfAbsent(entry, entries::indexOf);
        return index < valueVersions.length ? OptionalInt.of(index) : OptionalInt.empty();
    }

    void readValue(Entry entry) {
        readOutline(entry);
        find(entry).stream()
                .filter(index -> entry.version() == valueVersions[index])
                .forEach(index -> read.set(2 * index));
    }

    void readOutline(Entry entry) {
        find(entry).stream()
                .filter(index -> entry.version() == outlineVersions[index])
                .forEach(index -> read.set(2 * index + 1));
    }

    /** Gives an entry a value that follows from the outline that it had. */
    void derive(Entry entry, Object value) {
        long before = entry.version();
        entry.set(value);
        find(entry).stream()
                .filter(index -> before == outlineVersions[index])
                .forEach(index -> outlineVersions[index] = entry.version());
    }

    BitSet read() {
        return read;
    }

    BitSet overwritten() {
        BitSet written = new BitSet();
        for (int i = 0; i < valueVersions.length; i++) {
            written.set(2 * i, entries.get(i).version() != valueVersions[i]);
            written.set(2 * i + 1, entries.get(i).version() != outlineVersions[i]);
        }
        return written;
    }

    /** What one bit stands for in a value of its entry, in a form that is equal where it makes no difference. */
    Object partOf(int bit, Value value) {
        if (bit % 2 == 0) {
            return value.form();
        }
        return outlines.computeIfAbsent(List.of(bit, value.form()), unused -> {
            Open open = Open.in(value);
            StringBuilder outline =
                    new StringBuilder(value.isEmpty() ? "empty" : open != null && open.mayBeEmpty() ? "maybe" : "set");
            outline.append(
                    open == null
                            ? (value.isNumber() && value.text() == null ? 'n' : '-')
                            : open.isNumber() ? 'n' : open.mayBeNumber() ? '?' : '-');
            wiring.leafTypes.getOrDefault(entries.get(bit / 2), Set.of()).forEach(type -> outline.append(
                            Kinds.fits(value, type) ? 'f' : '-')
                    .append(Kinds.isAmong(value, type) ? 'a' : '-'));
            return outline.toString();
        });
    }
}
