package dev.rowan.internal.load;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.xml.XmlElement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code TreeNodesModel} says: the ports of subtrees, and of nodes that exist only in someone else's program. */
final class Models {
    private final Map<String, NodeType> nodes = new HashMap<>();
    private final Map<String, NodeType> subtrees = new HashMap<>();
    private final Map<String, ValueType<?>> types = new HashMap<>();
    private final Set<String> inPalette = new HashSet<>();
    private final Problems problems;
    private final Constants constants;

    Models(
            List<NodePalette> palettes,
            List<XmlElement> models,
            Constants constants,
            NodeCatalog catalog,
            Problems problems) {
        this.problems = problems;
        this.constants = constants;
        catalog.types().forEach(type -> type.ports()
                .forEach(port -> types.putIfAbsent(port.type().name(), port.type())));
        name(ValueType.TEXT, "text", "string", "std::string");
        name(ValueType.INTEGER, "integer", "int", "unsigned", "unsigned int");
        name(ValueType.NUMBER, "number", "double", "float", "long", "unsigned long");
        name(ValueType.BOOLEAN, "boolean", "bool");
        constants.enums().forEach(type -> name(type, type.name()));
        List<NodeModel> given =
                palettes.stream().flatMap(palette -> palette.nodes().stream()).toList();
        given.forEach(this::add);
        inPalette.addAll(nodes.keySet());
        models.stream()
                .flatMap(model -> NodeModel.of(model).stream())
                .filter(model -> model.tag().startsWith("SubTree") || !inPalette.contains(model.id()))
                .forEach(this::add);
    }

    private void add(NodeModel model) {
        boolean subtree = model.tag().startsWith("SubTree");
        Port<?>[] ports = model.ports().stream()
                .flatMap(port -> port(port, subtree).stream())
                .toArray(Port<?>[]::new);
        (subtree ? subtrees : nodes)
                .put(model.id(), placeholder(model.id(), model.tag()).withPorts(ports));
    }

    boolean isInPalette(String id) {
        return inPalette.contains(id);
    }

    /** A palette's node wins over Rowan's, unless it only describes it: as the same leaf, or as a control node with no other ports. */
    boolean replaces(NodeType ours) {
        NodeType theirs = nodes.get(ours.name());
        if (theirs == null || !inPalette.contains(ours.name())) {
            return false;
        }
        Set<String> own = namesOf(ours);
        boolean standard = ours.maxChildren() > 0 || BuiltInNodes.isInBehaviorTreeCpp(ours.name());
        return (theirs.maxChildren() > 0) != (ours.maxChildren() > 0)
                || !(standard ? own.containsAll(namesOf(theirs)) : own.equals(namesOf(theirs)));
    }

    private static Set<String> namesOf(NodeType type) {
        return type.ports().stream()
                .filter(port -> !PortFamilies.isFamily(port))
                .map(Port::name)
                .collect(Collectors.toSet());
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

    /** A C++ program may give a default in its own terms, such as numeric_limits. */
    private static boolean fits(String literal, ValueType<?> type) {
        try {
            type.convert(literal);
            return true;
        } catch (IllegalArgumentException e) {
            return Binding.keyIn("", literal).isPresent();
        }
    }

    private void name(ValueType<?> type, String... names) {
        Arrays.stream(names).forEach(name -> types.put(name, type));
    }

    private Optional<Port<?>> port(NodeModel.PortModel element, boolean ofSubtree) {
        Optional<String> name = Optional.of(element.name())
                .filter(text -> !text.isBlank() && (PortBinder.isPort(text) || (ofSubtree && text.equals("name"))));
        if (element.tag().equals("Parameter")) {
            // How the first Groot declared a port.
            return name.map(label -> Port.inout(label, ValueType.ANY, "").optional());
        }
        if (name.isEmpty() || !element.tag().endsWith("_port")) {
            return Optional.empty();
        }
        String typeName = element.type().strip();
        ValueType<?> type = types.getOrDefault(typeName, ValueType.ANY);
        if (ofSubtree && !types.containsKey(typeName)) {
            Spelling.closest(typeName, types.keySet())
                    .ifPresent(known -> problems.warning(
                            element.place().apply("type"),
                            "unknown type '" + typeName + "', so any value is accepted; did you mean '" + known
                                    + "'?"));
        }
        Port<?> port =
                switch (element.tag()) {
                    case "input_port" -> Port.input(name.get(), type, element.help());
                    case "output_port" -> Port.output(name.get(), type, element.help());
                    default -> Port.inout(name.get(), type, element.help());
                };
        String byDefault = Optional.ofNullable(element.defaultText())
                .map(text -> constants
                        .literalIn(text, type.javaType() == String.class)
                        .orElse(text))
                .orElse(null);
        if (byDefault == null || (!ofSubtree && !fits(byDefault, type))) {
            // A foreign node's model does not say which ports its code can do without.
            return Optional.of(ofSubtree ? port : port.optional());
        }
        if (ofSubtree
                && !byDefault.isBlank()
                && Binding.keyIn(port.name(), byDefault).isEmpty()) {
            try {
                type.convert(byDefault);
            } catch (IllegalArgumentException e) {
                problems.error(
                        element.place().apply("default"), "the default of '" + port.name() + "': " + e.getMessage());
            }
        }

        return Optional.of(
                byDefault.isBlank() && !PortBinder.takesEmptyText(type) ? port.optional() : port.orElse(byDefault));
    }
}
