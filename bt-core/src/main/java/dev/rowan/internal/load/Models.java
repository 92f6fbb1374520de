package dev.rowan.internal.load;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.xml.XmlElement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What {@code TreeNodesModel} says: the ports of subtrees, and of nodes that exist only in someone else's program. */
final class Models {
    private final Map<String, NodeType> nodes = new HashMap<>();
    private final Map<String, NodeType> subtrees = new HashMap<>();
    private final Map<String, ValueType<?>> types = new HashMap<>();
    private final Problems problems;

    Models(List<XmlElement> models, NodeCatalog catalog, Problems problems) {
        this.problems = problems;
        catalog.types().forEach(type -> type.ports()
                .forEach(port -> types.putIfAbsent(port.type().name(), port.type())));
        name(ValueType.TEXT, "text", "string", "std::string");
        name(ValueType.INTEGER, "integer", "int", "unsigned", "unsigned int");
        name(ValueType.NUMBER, "number", "double", "float", "long", "unsigned long");
        name(ValueType.BOOLEAN, "boolean", "bool");
        for (XmlElement model : models) {
            model.attribute("ID").ifPresent(id -> {
                boolean subtree = model.tag().startsWith("SubTree");
                Port<?>[] ports = model.children().stream()
                        .flatMap(port -> port(port, subtree).stream())
                        .toArray(Port<?>[]::new);
                (subtree ? subtrees : nodes)
                        .put(id, placeholder(id, model.tag()).withPorts(ports));
            });
        }
    }

    @Nullable
    NodeType node(String id) {
        return nodes.get(id);
    }

    @Nullable
    NodeType subtree(String id) {
        return subtrees.get(id);
    }

    /** A type that can be checked and drawn, but not run. */
    static NodeType placeholder(String id, String kind) {
        return switch (kind) {
            case "Condition" -> NodeType.condition(id, unimplemented(id));
            case "Control" -> NodeType.control(id, unimplemented(id));
            case "Decorator" -> NodeType.decorator(id, unimplemented(id));
            default -> NodeType.action(id, unimplemented(id));
        };
    }

    private static <N extends Node> Function<NodeSetup, N> unimplemented(String id) {
        return setup -> {
            throw new IllegalStateException("no jar implements the node '" + id + "'");
        };
    }

    private void name(ValueType<?> type, String... names) {
        Arrays.stream(names).forEach(name -> types.put(name, type));
    }

    private Optional<Port<?>> port(XmlElement element, boolean ofSubtree) {
        Optional<String> name =
                element.attribute("name").filter(text -> PortBinder.isPort(text) || (ofSubtree && text.equals("name")));
        if (element.tag().equals("Parameter")) {
            // How the first Groot declared a port.
            return element.attribute("label")
                    .map(label -> Port.inout(label, ValueType.ANY, "").optional());
        }
        if (name.isEmpty() || !element.tag().endsWith("_port")) {
            return Optional.empty();
        }
        String typeName = element.attribute("type").orElse("any").strip();
        ValueType<?> type = types.getOrDefault(typeName, ValueType.ANY);
        if (ofSubtree && !types.containsKey(typeName)) {
            Spelling.closest(typeName, types.keySet())
                    .ifPresent(known -> problems.warning(
                            element.locate("type"),
                            "unknown type '" + typeName + "', so any value is accepted; did you mean '" + known
                                    + "'?"));
        }
        Port<?> port =
                switch (element.tag()) {
                    case "input_port" -> Port.input(name.get(), type, element.text());
                    case "output_port" -> Port.output(name.get(), type, element.text());
                    default -> Port.inout(name.get(), type, element.text());
                };
        String byDefault = element.attributes().get("default");
        if (byDefault == null) {
            // A foreign node's model does not say which ports its code can do without.
            return Optional.of(ofSubtree ? port : port.optional());
        }
        if (ofSubtree
                && !byDefault.isBlank()
                && Binding.keyIn(port.name(), byDefault).isEmpty()) {
            try {
                type.convert(byDefault);
            } catch (IllegalArgumentException e) {
                problems.error(element.locate("default"), "the default of '" + port.name() + "': " + e.getMessage());
            }
        }
        return Optional.of(
                byDefault.isBlank() && !PortBinder.takesEmptyText(type) ? port.optional() : port.orElse(byDefault));
    }
}
