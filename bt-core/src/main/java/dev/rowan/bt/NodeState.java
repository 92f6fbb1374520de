package dev.rowan.bt;

/**
 * Saves or restores a node's fields, so that one method does both: {@code count = state.keep("count", count)}.
 * Only Rowan implements this.
 */
public interface NodeState {
    /** When saving, stores the value and returns it. When restoring, returns the stored value. */
    long keep(String name, long value);

    default int keep(String name, int value) {
        return (int) keep(name, (long) value);
    }

    default boolean keep(String name, boolean value) {
        return keep(name, value ? 1L : 0L) != 0;
    }
}
