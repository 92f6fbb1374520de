package dev.rowan.internal.value;

import dev.rowan.bt.Blackboard;
import dev.rowan.bt.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The blackboard of one subtree instance: its own entries, and the names that lead to its parent's. */
public final class Scope implements Blackboard {
    private final @Nullable Scope parent;
    private final Scope root;
    private final String prefix;
    private final Map<String, String> remaps;
    private final boolean autoremap;
    private final Map<String, Entry> own = new HashMap<>();
    private final List<Entry> all;

    /** The main tree's blackboard. */
    public Scope() {
        parent = null;
        root = this;
        prefix = "";
        remaps = Map.of();
        autoremap = false;
        all = new ArrayList<>();
    }

    /** The blackboard of the subtree at the given node index. */
    public Scope(Scope parent, int index, Map<String, String> remaps, boolean autoremap) {
        this.parent = parent;
        this.remaps = remaps;
        this.autoremap = autoremap;
        root = parent.root;
        prefix = index + "/";
        all = parent.all;
    }

    /** The entry that a key refers to here. It is created, empty, on first use. */
    public Entry entry(String key) {
        if (key.startsWith("@")) {
            return root.ownEntry(key.substring(1));
        }
        return parent == null || isOwn(key) ? ownEntry(key) : parent.entry(remaps.getOrDefault(key, key));
    }

    /** Whether the key names an entry of this blackboard, and not one further up. */
    public boolean isOwn(String key) {
        if (key.startsWith("@")) {
            return false;
        }
        return own.containsKey(key) || (!remaps.containsKey(key) && (!autoremap || key.startsWith("_")));
    }

    /** This blackboard's own entry, which hides any of the same name further up. */
    public Entry ownEntry(String key) {
        return own.computeIfAbsent(key, unused -> {
            Entry entry = new Entry(key, prefix + key);
            all.add(entry);
            return entry;
        });
    }

    /** The entries of every blackboard in the tree, in order of creation. */
    public List<Entry> allEntries() {
        return Collections.unmodifiableList(all);
    }

    @Override
    public void set(String key, Object value) {
        entry(key).set(value);
    }

    @Override
    public <T> Optional<T> get(String key, ValueType<T> type) {
        Entry entry = entry(key);
        return Optional.ofNullable(read(entry, type));
    }

    /** Converts a value for a reader of the given type. Only text readers see a literal's spelling. */
    public static <T> @Nullable T read(Value value, ValueType<T> type) {
        Object raw = type.javaType() == Object.class ? value.plain() : value.get();
        return raw == null ? null : type.convert(raw);
    }
}
