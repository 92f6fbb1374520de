package dev.rowan.internal.ros.nodes;

import dev.rowan.bt.NodeLibrary;
import dev.rowan.bt.NodeType;
import java.util.List;

/** The nodes of this module. */
public final class RosNodes implements NodeLibrary {
    @Override
    public List<NodeType> nodeTypes() {
        return List.of(RosAction.TYPE, RosService.TYPE, RosPublish.TYPE, RosRead.TYPE);
    }
}
