package dev.rowan.bt;

import dev.rowan.internal.load.BuiltInNodes;
import dev.rowan.internal.value.Plugins;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The node types that missions may use. Immutable. */
public final class NodeCatalog {
    private final Map<String, NodeType> byName;

    private NodeCatalog(Map<String, NodeType> byName) {
        this.byName = byName;
    }

    /** The nodes of the language alone. */
    public static NodeCatalog builtIn() {
        return new NodeCatalog(Map.of()).withAll(BuiltInNodes.all());
    }

    /** The nodes of the language, and those of every {@link NodeLibrary} on the class path. */
    public static NodeCatalog discover() {
        NodeCatalog catalog = builtIn();
        for (NodeLibrary library : Plugins.load(NodeLibrary.class)) {
            catalog = catalog.withAll(Plugins.ask(library, NodeLibrary::nodeTypes));
        }
        return catalog;
    }

    /** This catalog with more types. A type replaces an earlier one of the same name. */
    public NodeCatalog with(NodeType... types) {
        return withAll(List.of(types));
    }

    private NodeCatalog withAll(List<NodeType> types) {
        Map<String, NodeType> copy = new LinkedHashMap<>(byName);
        types.forEach(type -> copy.put(type.name(), type));
        return new NodeCatalog(copy);
    }

    public Optional<NodeType> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public List<NodeType> types() {
        return List.copyOf(byName.values());
    }
}
