package dev.rowan.internal.value;

import org.jspecify.annotations.Nullable;

/** One blackboard entry. Every name that is remapped to it is bound to this same object. */
public final class Entry extends Value {
    private final String key;
    private final String id;
    private long version;
    private boolean declared;

    Entry(String key, String id) {
        this.key = key;
        this.id = id;
    }

    public String key() {
        return key;
    }

    /** Unique within a tree, and the same in every tree of the same mission. */
    public String id() {
        return id;
    }

    /** How often the entry has been written. */
    public long version() {
        return version;
    }

    /** Whether a script may assign to it with {@code =}: it has a value, or a port is bound to it. */
    public boolean exists() {
        return declared || !isEmpty();
    }

    public boolean isDeclared() {
        return declared;
    }

    public void declare() {
        declared = true;
    }

    /** Replaces the value with the same value in another form, which does not count as a write. */
    public void retype(@Nullable Object value) {
        if (value == null) {
            clear();
        } else {
            set(value);
        }
        version--;
    }

    @Override
    void written() {
        version++;
    }
}
