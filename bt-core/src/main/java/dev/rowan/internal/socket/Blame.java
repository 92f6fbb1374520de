package dev.rowan.internal.socket;

import java.util.OptionalInt;

/** The node of a tree that last failed of its own accord. Leaves fail in every tick, so noting one is a single store. */
public final class Blame {
    private static final int NOBODY = -1;

    /** Twice the node's index, plus one if its {@code _failureIf} decided. */
    private int code = NOBODY;

    public void note(int node) {
        code = node << 1;
    }

    public void noteGuardOf(int node) {
        code = node << 1 | 1;
    }

    public void clear() {
        code = NOBODY;
    }

    public OptionalInt node() {
        return code == NOBODY ? OptionalInt.empty() : OptionalInt.of(code >> 1);
    }

    public boolean isGuard() {
        return code != NOBODY && (code & 1) == 1;
    }
}
