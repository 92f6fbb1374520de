package dev.rowan.internal.verify;

import dev.rowan.bt.Status;
import dev.rowan.internal.load.Placement;
import dev.rowan.internal.value.Entry;

/** Hears what happens in a run. */
interface Story {
    Story UNTOLD = new Story() {};

    default void ticked(Placement standIn, Status status) {}

    /** The stand-in that was ticked last wrote an entry, with a value that is still open. */
    default void wrote(String port, Entry entry) {}

    default void halted(Placement standIn) {}

    /** A fact changed before this tick, to a value that is still open. */
    default void changed(Entry fact) {}

    default void settled(Entry entry, Object value) {}

    default void expired(Placement node) {}

    default void ended(String result) {}
}
