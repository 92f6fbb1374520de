package dev.rowan.bt;

/** A port bound to a blackboard entry. If the mission leaves the port out, values are dropped. */
public interface Output<T> {
    void set(T value);

    /** Empties the entry. */
    void clear();
}
