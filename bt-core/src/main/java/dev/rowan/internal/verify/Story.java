package dev.rowan.internal.verify;

import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import org.jspecify.annotations.Nullable;

/** Hears what happens in a run. */
interface Story {
    String ERROR = "ERROR";
    Story UNTOLD = new Story() {};

    default void ticked(Placement standIn, String status) {}

    /** The stand-in that was ticked last wrote an entry, with a value that is still open. */
    default void wrote(String port, Entry entry) {}

    default void halted(Placement standIn) {}

    /** A fact changed before this tick, to a value that is still open. */
    default void changed(Entry fact) {}

    /** Null is for no value. A value may be given again, more exactly. */
    default void settled(Entry entry, @Nullable Object value) {}

    default void expired(Placement node) {}

    default void ended(String result) {}
}
