package dev.rowan.internal.db;

import dev.rowan.bt.NodeLibrary;
import dev.rowan.bt.NodeType;
import java.util.List;

/** The nodes that need a database. */
public final class DatabaseNodes implements NodeLibrary {
    @Override
    public List<NodeType> nodeTypes() {
        return List.of(CallFunction.TYPE);
    }
}
