package dev.rowan.internal.run;

import java.util.function.Supplier;

/** The account of a run, for the terminal and the visualizer. Any thread may write to it, and it never blocks for long. */
@FunctionalInterface
public interface Journal {
    Journal SILENT = (kind, text) -> {};

    /** One line for people. The kind is a single word, such as "said", "heard" or "task". */
    void tell(String kind, String text);

    /** The latest state of something that can be drawn. The supplier is only asked if someone is watching. */
    default void show(String layer, Supplier<Object> state) {}
}
