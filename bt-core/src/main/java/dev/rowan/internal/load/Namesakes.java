package dev.rowan.internal.load;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.xml.XmlElement;
import java.util.List;

/** Tells another project's leaves from those of Rowan that happen to have the same name, where unknown nodes are allowed. */
final class Namesakes {
    private final Models models;
    private final boolean foreign;
    private final boolean statesFormat;

    /** A mission is another project's if it has unknown leaves, and uses none of Rowan's own as Rowan declares it. */
    Namesakes(MissionFiles files, Models models, NodeCatalog catalog) {
        this.models = models;
        statesFormat = files.root().attribute("BTCPP_format").isPresent();
        List<XmlElement> leaves = files.trees().values().stream()
                .flatMap(tree -> tree.element().descendants().stream())
                .filter(node -> node.children().isEmpty() && !node.tag().startsWith("SubTree"))
                .toList();
        foreign = leaves.stream()
                        .anyMatch(leaf -> catalog.find(NodeResolver.idOf(leaf)).isEmpty())
                && leaves.stream().noneMatch(leaf -> catalog.find(NodeResolver.idOf(leaf))
                        .filter(type -> !BuiltInNodes.isInBehaviorTreeCpp(type.name()) && isUsedAsDeclared(leaf, type))
                        .isPresent());
    }

    boolean isNamesake(XmlElement element, NodeType type, Format format) {
        NodeType model = models.node(type.name());
        if (model != null && !namesOf(type).containsAll(namesOf(model))) {
            return true;
        }
        boolean standard = BuiltInNodes.isInBehaviorTreeCpp(type.name());
        List<String> given = portsOf(element);
        if (type.minChildren() > 0) {
            return !standard && element.children().isEmpty();
        }
        if (format == Format.FOUR && standard && statesFormat) {
            return false;
        }
        return (foreign && !standard)
                || (!given.isEmpty() && given.stream().noneMatch(port -> isAmong(port, namesOf(type))));
    }

    private static boolean isUsedAsDeclared(XmlElement element, NodeType type) {
        List<String> given = portsOf(element);
        return !given.isEmpty()
                && given.stream().allMatch(port -> isAmong(port, namesOf(type)))
                && type.ports().stream().filter(Port::isRequired).allMatch(port -> isAmong(port.name(), given));
    }

    /** A slip in the spelling is a mistake to report, and no sign of another node. */
    private static boolean isAmong(String name, List<String> names) {
        return names.contains(name) || Spelling.closest(name, names).isPresent();
    }

    private static List<String> namesOf(NodeType type) {
        return type.ports().stream().map(Port::name).toList();
    }

    private static List<String> portsOf(XmlElement element) {
        return element.attributes().keySet().stream().filter(PortBinder::isPort).toList();
    }
}
