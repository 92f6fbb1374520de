package dev.rowan.internal.engine;

import dev.rowan.bt.Input;
import dev.rowan.bt.Port;
import dev.rowan.internal.script.Assignment;
import dev.rowan.internal.script.Comparison;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import org.jspecify.annotations.Nullable;

/** How one node reads its blackboard. A proof puts its own in, because it has entries whose values are still open. */
public interface Reading {
    Reading PLAIN = new Reading() {};

    /** Gives each node its reading. */
    @FunctionalInterface
    interface Source {
        Reading of(Placement node);
    }

    default <T> Input<T> input(Port<T> port, Entry entry) {
        return new EntryInput<>(port, entry);
    }

    /** Nothing, for the script's ordinary code. */
    default @Nullable Expression bind(Script script) {
        return null;
    }

    default boolean matches(Value variable, Value candidate) {
        return Comparison.matches(variable, candidate);
    }

    default boolean isEmpty(Value value) {
        return value.isEmpty();
    }

    default void assign(Entry target, Value value) {
        Assignment.assign(target, value);
    }

    /** Whether a loop must end this tick before its next round, though the tick still has time. */
    default boolean mustPause() {
        return false;
    }
}
