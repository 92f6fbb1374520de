package dev.rowan.bt;

import java.util.Optional;

/** The entries of a mission's main tree. Use it between ticks, on the thread that ticks. */
public interface Blackboard {
    void set(String key, Object value);

    /** The entry as the given type, or nothing if it is empty. */
    <T> Optional<T> get(String key, ValueType<T> type);
}
