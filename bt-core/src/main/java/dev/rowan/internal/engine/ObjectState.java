package dev.rowan.internal.engine;

import dev.rowan.bt.NodeState;
import org.jspecify.annotations.Nullable;

/** A checkpoint that stays in memory, and so can also keep what a stored one reads afresh from the blackboard. */
public interface ObjectState extends NodeState {
    <T> @Nullable T keepObject(@Nullable T value);
}
