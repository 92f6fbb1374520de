package dev.rowan.internal.engine;

import java.util.function.BooleanSupplier;

/** Lets an action that is unsafe to repeat wait until a checkpoint knows that it has begun. */
public interface WriteAhead {
    /** Asks for a checkpoint after this tick. The answer turns true once that is stored. */
    BooleanSupplier request();
}
