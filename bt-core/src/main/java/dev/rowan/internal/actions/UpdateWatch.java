package dev.rowan.internal.actions;

import dev.rowan.bt.NodeState;
import dev.rowan.bt.Port;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.engine.Reading;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.PortTypes;

/** Tells whether an entry was written since the last look. */
public final class UpdateWatch {
    public static final Port<String> ENTRY = Port.input("entry", PortTypes.KEY, "The entry to watch.");

    private final Entry entry = Cells.entry(ENTRY);
    private final Reading reading = Cells.reading();
    private long seen;

    public boolean takeUpdate() {
        boolean updated = !reading.isEmpty(entry) && isUpdated();
        seen = entry.version();
        return updated;
    }

    private boolean isUpdated() {
        return entry.version() != seen && !entry.isEmpty();
    }

    /** Versions start again in a new tree, so only the answer is kept. */
    public void remember(NodeState state) {
        seen = state.keep("updated", isUpdated()) ? -1 : entry.version();
    }
}
