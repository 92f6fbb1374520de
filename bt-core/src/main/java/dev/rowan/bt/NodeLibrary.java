package dev.rowan.bt;

import java.util.List;

/** Adds nodes to Rowan. List your implementation in {@code META-INF/services/dev.rowan.bt.NodeLibrary}. */
public interface NodeLibrary {
    List<NodeType> nodeTypes();
}
