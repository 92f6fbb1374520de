package dev.rowan.internal.show;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.load.BuiltInNodes;
import dev.rowan.internal.load.PortFamilies;
import dev.rowan.internal.xml.DataXml;
import dev.rowan.internal.xml.PaletteXml;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes the nodes of a catalog, for people and for editors. */
public enum CatalogListing {
    TEXT,
    MARKDOWN,
    GROOT,
    XSD;

    public String write(NodeCatalog catalog) {
        return switch (this) {
            case TEXT -> text(catalog);
            case MARKDOWN -> markdown(catalog);
            case GROOT -> groot(catalog);
            case XSD -> EditorSchema.write(catalog);
        };
    }

    private static String title(NodeType.Kind kind) {
        return kind.name().charAt(0) + kind.name().substring(1).toLowerCase(Locale.ROOT);
    }

    private static String direction(Port<?> port) {
        return port.direction().name().toLowerCase(Locale.ROOT);
    }

    private static String whenAbsent(Port<?> port) {
        return port.defaultText()
                .map(text -> "default `" + text + "`")
                .orElse(port.isRequired() ? "required" : "optional");
    }

    private static String description(NodeType type) {
        return type.help()
                + (type.resources().isEmpty() ? "" : " Owns the " + String.join(" and the ", type.resources()) + ".")
                + (type.isSafeToRepeat() ? "" : " Not repeated when a mission resumes.");
    }

    private static String text(NodeCatalog catalog) {
        StringBuilder out = new StringBuilder();
        for (NodeType type : catalog.types()) {
            out.append(type.name() + " (" + title(type.kind()).toLowerCase(Locale.ROOT) + ")\n    " + description(type)
                    + "\n");
            type.ports()
                    .forEach(port -> out.append("    " + port.name() + ": " + direction(port) + ", " + port.type()
                            + ", " + whenAbsent(port) + ". " + port.help() + "\n"));
        }
        return out.toString();
    }

    private static String markdown(NodeCatalog catalog) {
        StringBuilder out = new StringBuilder(
                "# Nodes\n\nWritten by `./rowan nodes --format markdown` from the nodes' declarations.\n");
        for (NodeType.Kind kind : NodeType.Kind.values()) {
            out.append("\n## " + title(kind) + "s\n");
            catalog.types().stream()
                    .filter(type -> type.kind() == kind)
                    .sorted(Comparator.comparing(NodeType::name))
                    .forEach(type -> {
                        out.append("\n### " + type.name() + "\n\n" + description(type) + "\n");
                        if (!type.ports().isEmpty()) {
                            out.append(
                                    "\n| Port | Direction | Type | If left out | Meaning |\n| --- | --- | --- | --- | --- |\n");
                        }
                        type.ports()
                                .forEach(port -> out.append(Stream.of(
                                                "`" + port.name() + "`",
                                                direction(port),
                                                port.type().name(),
                                                whenAbsent(port),
                                                port.help())
                                        .map(cell -> cell.replace("|", "\\|"))
                                        .collect(Collectors.joining(" | ", "| ", " |\n"))));
                    });
        }
        return out.toString();
    }

    private static String groot(NodeCatalog catalog) {
        PaletteXml.Model model = new PaletteXml.Model();
        catalog.types().stream()
                .filter(type -> !BuiltInNodes.isInBehaviorTreeCpp(type.name()))
                .forEach(type -> Objects.requireNonNull(model.nodesByTag().get(title(type.kind())))
                        .add(grootNode(type)));
        PaletteXml palette = new PaletteXml();
        palette.models.add(model);
        return DataXml.write(palette);
    }

    private static PaletteXml.NodeXml grootNode(NodeType type) {
        PaletteXml.NodeXml node = new PaletteXml.NodeXml();
        node.id = type.name();
        for (Port<?> port : type.ports()) {
            if (!PortFamilies.isFamily(port)) {
                PaletteXml.PortXml written = new PaletteXml.PortXml();
                written.name = port.name();
                written.type = grootType(port.type());
                written.defaultText = port.defaultText().orElse(null);
                written.help = port.help();
                Objects.requireNonNull(node.portsByTag().get(direction(port) + "_port"))
                        .add(written);
            }
        }
        return node;
    }

    private static String grootType(ValueType<?> type) {
        return switch (type.name()) {
            case "integer" -> "int";
            case "number" -> "double";
            case "boolean" -> "bool";
            default -> type.javaType() == String.class ? "std::string" : type.name();
        };
    }
}
