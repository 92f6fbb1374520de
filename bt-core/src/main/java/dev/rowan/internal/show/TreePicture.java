package dev.rowan.internal.show;

import dev.rowan.internal.tree.Layout;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Draws a tree. */
public enum TreePicture {
    TEXT,
    DOT,
    MERMAID;

    public String draw(Layout layout) {
        StringBuilder out = new StringBuilder();
        switch (this) {
            case TEXT -> outline(layout.root(), "", "", out);
            case DOT -> dot(layout, out);
            case MERMAID -> mermaid(layout, out);
        }
        return out.toString();
    }

    /** The node's type and name, and then its attributes as written. */
    private static List<String> label(NodeSpec node) {
        String type = node.call() == null ? node.id() : "SubTree " + node.id();
        List<String> lines = new ArrayList<>(List.of(node.name().equals(node.id()) ? type : type + ": " + node.name()));
        node.element().attributes().forEach((key, value) -> {
            if (!key.equals("name") && !key.equals("ID") && !value.isBlank()) {
                lines.add(key + "=\"" + value + "\"");
            }
        });
        return lines;
    }

    private static void outline(Placement node, String branch, String indent, StringBuilder out) {
        out.append(branch).append(String.join("  ", label(node.spec()))).append('\n');
        for (int i = 0; i < node.children().size(); i++) {
            boolean last = i == node.children().size() - 1;
            outline(node.children().get(i), indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  "), out);
        }
    }

    private static void dot(Layout layout, StringBuilder out) {
        out.append("digraph mission {\n  rankdir=LR;\n  ordering=out;\n  node [fontname=\"sans-serif\", shape=box];\n");
        for (Placement node : layout.nodes()) {
            String text = label(node.spec()).stream()
                    .map(line ->
                            line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
                    .collect(Collectors.joining("\\n"));
            out.append("  n" + node.index() + " [label=\"" + text + "\""
                    + (node.children().isEmpty() ? ", style=rounded" : "") + "];\n");
            node.children().forEach(child -> out.append("  n" + node.index() + " -> n" + child.index() + ";\n"));
        }
        out.append("}\n");
    }

    private static void mermaid(Layout layout, StringBuilder out) {
        Pattern special = Pattern.compile("[\"#&<>`\\n]");
        out.append("flowchart LR\n");
        for (Placement node : layout.nodes()) {
            String text = label(node.spec()).stream()
                    .map(line -> special.matcher(line)
                            .replaceAll(found -> "#" + (int) found.group().charAt(0) + ";"))
                    .collect(Collectors.joining("<br/>", "\"", "\""));
            out.append("  n" + node.index() + (node.children().isEmpty() ? "(" + text + ")" : "[" + text + "]") + "\n");
            node.children().forEach(child -> out.append("  n" + node.index() + " --> n" + child.index() + "\n"));
        }
    }
}
