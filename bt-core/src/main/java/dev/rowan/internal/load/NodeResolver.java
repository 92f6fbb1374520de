package dev.rowan.internal.load;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Problem;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.controls.Switch;
import dev.rowan.internal.decorators.Translate;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.Guard;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.xml.XmlElement;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each element of a tree its node type, ports and guards, and reports every problem on the way. */
final class NodeResolver {
    private static final Set<String> EXPLICIT_FORMS =
            Set.of("Action", "Condition", "Control", "Decorator", "SubTree", "SubTreePlus");

    private final MissionLoader options;
    private final Models models;
    private final @Nullable Namesakes namesakes;
    private final Set<String> treeIds;
    private final Problems problems;
    private final Map<String, String> advice = new HashMap<>();
    private final Scripts scripts;

    NodeResolver(MissionLoader options, Models models, Scripts scripts, MissionFiles files, Problems problems) {
        this.scripts = scripts;
        namesakes =
                options.unknown() == Problem.Severity.ERROR ? null : new Namesakes(files, models, options.catalog());
        this.options = options;
        this.models = models;
        treeIds = files.trees().keySet();
        this.problems = problems;
    }

    /** The node's type in either spelling: {@code <GoTo/>} or {@code <Action ID="GoTo"/>}. */
    static String idOf(XmlElement element) {
        return EXPLICIT_FORMS.contains(element.tag()) ? element.attribute("ID").orElse(element.tag()) : element.tag();
    }

    /** The root node of a tree, or nothing if the tree is empty. */
    Optional<NodeSpec> tree(XmlElement tree, Format format) {
        List<XmlElement> top = tree.children().stream()
                .filter(child -> !isOldGrootParameter(child))
                .toList();
        if (top.size() == 1 && top.get(0).tag().equals("Root")) {
            top = top.get(0).children();
        }
        if (top.size() != 1) {
            problems.error(
                    top.isEmpty() ? tree.location() : top.get(1).location(),
                    "a tree has exactly one top node, but this one has " + top.size()
                            + (top.isEmpty() ? "; add one" : "; put them in a Sequence or a Fallback"));
        }
        return top.stream().map(element -> node(element, format)).toList().stream()
                .findFirst();
    }

    private static boolean isOldGrootParameter(XmlElement element) {
        return element.tag().equals("Parameter") && element.attribute("label").isPresent();
    }

    private NodeSpec node(XmlElement element, Format format) {
        String id = idOf(element);
        Optional<NodeType> known = knownType(element, id, format);
        if (options.stubs().labelOf(element.attribute("name").orElse(id), id).isPresent()) {
            return stub(element, id, known, format);
        }
        if (EXPLICIT_FORMS.contains(id)) {
            problems.error(element.location(), "<" + id + "> needs an ID; write <" + id + " ID=\"...\">");
        } else if (element.tag().startsWith("SubTree") && EXPLICIT_FORMS.contains(element.tag())) {
            return subtree(element, id, format);
        } else if (known.isEmpty()
                && treeIds.contains(id)
                && models.node(id) == null
                && element.children().isEmpty()
                && format == Format.THREE) {
            return subtree(element, id, format);
        } else if (known.isEmpty() && !models.isInPalette(id)) {
            problems.add(element.location().problem(options.unknown(), "unknown node '" + id + "'" + adviceFor(id)));
        }
        NodeType type = known.orElseGet(() -> unknownType(element, id));
        Problem.Severity severity =
                known.isPresent() || models.isInPalette(id) ? Problem.Severity.ERROR : Problem.Severity.WARNING;
        List<NodeSpec> children = new ArrayList<>(element.children().size());
        for (XmlElement child : element.children()) {
            children.add(node(child, format));
        }
        checkChildCount(element, type, severity);
        return new NodeSpec(
                element,
                id,
                type,
                known.isPresent()
                        ? NodeSpec.Origin.CATALOG
                        : models.isInPalette(id) ? NodeSpec.Origin.PALETTE : NodeSpec.Origin.UNKNOWN,
                PortBinder.bind(element, type, format, severity, problems, scripts),
                guards(element),
                children,
                null);
    }

    private Optional<NodeType> knownType(XmlElement element, String id, Format format) {
        boolean oldPorts = id.equals("Parallel")
                && element.attributes().keySet().stream().anyMatch(name -> name.endsWith("threshold"));
        boolean newPorts = id.equals("Parallel")
                && element.attributes().keySet().stream().anyMatch(name -> name.endsWith("_count"));
        Optional<NodeType> current = options.catalog().find(id.equals("SequenceStar") ? "SequenceWithMemory" : id);
        if (current.filter(models::replaces).isPresent()) {
            return Optional.empty();
        }
        if ((current.isEmpty() && models.node(id) == null && id.matches("Switch[1-9]\\d{0,2}"))
                || (current.equals(Optional.of(Switch.ANY_CASES))
                        && !element.children().isEmpty())) {
            return Optional.of(Switch.fitting(id, element.attributes().keySet()));
        }
        Optional<NodeType> old = FormatThreeNodes.find(id);
        if (old.isPresent() && !newPorts && (format == Format.THREE || oldPorts || current.isEmpty())) {
            if (format == Format.FOUR) {
                problems.warning(
                        element.location(),
                        id + " is written as in format 3, and is read that way; BehaviorTree.CPP 4 would refuse it");
            }
            return old;
        }
        return current.map(type -> PortFamilies.expand(type, element))
                .filter(type -> namesakes == null || !namesakes.isNamesake(element, type, format));
    }

    private String adviceFor(String id) {
        if (models.node(id) != null) {
            return ": the model declares it, but no jar implements it; add the jar to ROWAN_CLASSPATH";
        }
        if (treeIds.contains(id)) {
            return "; to call that tree, write <SubTree ID=\"" + id + "\"/>";
        }
        String otherwise =
                "; `rowan nodes` lists the nodes there are, and your own must be in a NodeLibrary on ROWAN_CLASSPATH";
        return problems.isFlooded()
                ? otherwise
                : advice.computeIfAbsent(
                        id,
                        unused -> Spelling.suggest(
                                id,
                                Stream.concat(
                                                options.catalog().types().stream()
                                                        .map(NodeType::name),
                                                Stream.of("SubTree"))
                                        .toList(),
                                otherwise));
    }

    private NodeType unknownType(XmlElement element, String id) {
        NodeType model = models.node(id);
        if (model != null) {
            return model;
        }
        String kind =
                element.children().isEmpty() ? (element.tag().equals("Condition") ? "Condition" : "Action") : "Control";
        return withEveryAttribute(Models.placeholder(id, kind), element);
    }

    private static NodeType withEveryAttribute(NodeType type, XmlElement element) {
        Map<String, Port<?>> ports = new LinkedHashMap<>();
        type.ports().forEach(port -> ports.put(port.name(), port));
        element.attributes().keySet().stream()
                .filter(PortBinder::isPort)
                .forEach(name -> ports.putIfAbsent(
                        name, Port.inout(name, ValueType.ANY, "").optional()));
        return type.withPorts(ports.values().toArray(Port<?>[]::new));
    }

    /** A stub stands for the node and all below it. Its ports are bound so that it can set them, but not judged. */
    private NodeSpec stub(XmlElement element, String id, Optional<NodeType> known, Format format) {
        NodeType type = withEveryAttribute(known.orElseGet(() -> unknownType(element, id)), element);
        return new NodeSpec(
                element,
                id,
                type,
                NodeSpec.Origin.STUB,
                PortBinder.bind(element, type, format, Problem.Severity.WARNING, new Problems(), scripts),
                guards(element),
                List.of(),
                null);
    }

    private NodeSpec subtree(XmlElement element, String id, Format format) {
        boolean defined = treeIds.contains(id);
        if (!defined) {
            problems.add(element.location()
                    .problem(
                            options.unknown(),
                            "there is no tree '" + id + "'"
                                    + Spelling.suggest(
                                            id,
                                            problems.isFlooded() ? Set.of() : treeIds,
                                            "; define it, or add <include path=\"...\"/> for its file")));
        }
        if (!element.children().isEmpty()) {
            problems.warning(
                    element.children().get(0).location(),
                    "nodes inside a SubTree call are ignored; they belong in the tree '" + id + "'");
        }
        return new NodeSpec(
                element,
                id,
                Translate.SUBTREE,
                defined ? NodeSpec.Origin.CATALOG : NodeSpec.Origin.UNKNOWN,
                Map.of(),
                guards(element),
                List.of(),
                SubtreeCalls.read(element, format, models.subtree(id), scripts.constants, problems));
    }

    private void checkChildCount(XmlElement element, NodeType type, Problem.Severity severity) {
        int count = element.children().size();
        int min = type.minChildren();
        int max = type.maxChildren();
        if (count < min || count > max) {
            String range = min == max
                    ? String.valueOf(min)
                    : max == Integer.MAX_VALUE ? "at least " + min : min + " to " + max;
            String wanted = max == 0
                    ? "no children"
                    : range + (min == 1 && (max == 1 || max == Integer.MAX_VALUE) ? " child" : " children");
            problems.add(element.location()
                    .problem(
                            severity,
                            type.name() + " takes " + wanted + ", but has " + count
                                    + (count > max ? "; group nodes in a Sequence" : "; add what is missing")));
        }
    }

    private Map<Guard, Script> guards(XmlElement element) {
        if (element.attributes().keySet().stream().noneMatch(name -> name.startsWith("_"))) {
            return Map.of();
        }
        Map<Guard, Script> guards = new EnumMap<>(Guard.class);
        for (Guard guard : Guard.values()) {
            try {
                element.attribute(guard.attribute())
                        .ifPresent(
                                code -> guards.put(guard, scripts.parse(code, element, guard.attribute(), problems)));
            } catch (IllegalArgumentException e) {
                problems.error(element.locate(guard.attribute()), guard.attribute() + ": " + e.getMessage());
            }
        }
        List<String> meaningful = Stream.concat(
                        Guard.attributes().stream(), Stream.of("_autoremap", "__autoremap", PortBinder.FILL))
                .toList();
        for (String name : element.attributes().keySet()) {
            if (name.startsWith("_") && !meaningful.contains(name)) {
                Spelling.closest(name, meaningful)
                        .ifPresent(meant -> problems.warning(
                                element.locate(name), "'" + name + "' is ignored; did you mean '" + meant + "'?"));
            }
        }
        return guards;
    }
}
