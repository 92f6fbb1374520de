package org.example;

import dev.rowan.bt.NodeLibrary;
import dev.rowan.bt.NodeType;
import java.util.List;

/** Rowan finds this through {@code META-INF/services}. */
public final class ExampleNodes implements NodeLibrary {
    @Override
    public List<NodeType> nodeTypes() {
        return List.of(Greet.TYPE, Announce.TYPE);
    }
}
