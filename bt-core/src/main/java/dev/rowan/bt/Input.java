package dev.rowan.bt;

import org.jspecify.annotations.Nullable;

/** A port bound to a literal or a blackboard entry. Reading it looks up no name. */
public interface Input<T> {
    /** The value. Stops the tree with a located error if there is none or it has the wrong type. */
    T get();

    /** The value, or null if the port is left out or its entry is empty. */
    @Nullable
    T find();
}
