package dev.rowan.internal.yaml;

import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** Rewrites one top-level list of a YAML text, and leaves every line alone that does not hold a changed item. */
public final class YamlLists {
    /** An item's number in the old list or -1, and its text on one line. The text of one that is the same is only used if need be. */
    public record Item(int was, boolean same, String text) {}

    private final String text;

    private YamlLists(String text) {
        this.text = text;
    }

    /** The text must be a valid map, with line feeds. Old items keep their order, and new ones come last. */
    public static String with(String text, String key, List<Item> items) {
        MappingNode root = (MappingNode) new Yaml().compose(new StringReader(text));
        Optional<NodeTuple> found = root.getValue().stream()
                .filter(tuple -> tuple.getKeyNode() instanceof ScalarNode name
                        && name.getValue().equals(key))
                .findFirst();
        String indent = " ".repeat(root.getStartMark().getColumn());
        if (found.isEmpty()) {
            return items.isEmpty()
                    ? text
                    : text + (text.endsWith("\n") ? "" : "\n") + indent + key + ":"
                            + lines(items.stream(), indent + "  ") + "\n";
        }
        YamlLists lists = new YamlLists(text);
        Node value = found.get().getValueNode();
        if (!(value instanceof SequenceNode list)) {
            return items.isEmpty() ? text : lists.replaced(found.get(), items, indent);
        }
        if (items.size() == list.getValue().size() && items.stream().allMatch(Item::same)) {
            return text;
        }
        return list.getFlowStyle() == DumperOptions.FlowStyle.FLOW
                ? lists.replaced(found.get(), items, indent)
                : lists.amended(list, items);
    }

    private static String lines(Stream<Item> items, String indent) {
        return items.map(item -> "\n" + indent + "- " + item.text()).collect(Collectors.joining());
    }

    private int offsetOf(Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }

    /** A block's own end mark lies past the comments that follow it. */
    private int endOf(Node node) {
        if (node instanceof MappingNode map && map.getFlowStyle() != DumperOptions.FlowStyle.FLOW) {
            return endOf(map.getValue().get(map.getValue().size() - 1).getValueNode());
        }
        if (node instanceof SequenceNode list && list.getFlowStyle() != DumperOptions.FlowStyle.FLOW) {
            return endOf(list.getValue().get(list.getValue().size() - 1));
        }
        return offsetOf(node.getEndMark());
    }

    private int lineEnd(int offset) {
        int end = text.indexOf('\n', offset);
        return end < 0 ? text.length() : end;
    }

    private String replaced(NodeTuple entry, List<Item> items, String indent) {
        int end = endOf(entry.getValueNode());
        return text.substring(0, offsetOf(entry.getKeyNode().getEndMark())) + ":" + text.substring(end, lineEnd(end))
                + lines(items.stream(), indent + "  ") + text.substring(lineEnd(end));
    }

    private String amended(SequenceNode list, List<Item> items) {
        List<Node> old = list.getValue();
        StringBuilder result = new StringBuilder(text);
        result.insert(
                lineEnd(endOf(list)),
                lines(
                        items.stream().filter(item -> item.was() < 0),
                        " ".repeat(list.getStartMark().getColumn())));
        for (int i = old.size() - 1; i >= 0; i--) {
            int was = i;
            int start = offsetOf(old.get(i).getStartMark());
            int end = endOf(old.get(i));
            Optional<Item> item =
                    items.stream().filter(each -> each.was() == was).findFirst();
            if (item.isEmpty()) {
                result.delete(text.lastIndexOf('\n', text.lastIndexOf('-', start)), lineEnd(end));
            } else if (!item.get().same()) {
                result.replace(start, end, item.get().text());
            }
        }
        return result.toString();
    }
}
