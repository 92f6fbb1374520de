package dev.rowan.internal.load;

import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Location;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.xml.DataXml;
import dev.rowan.internal.xml.PaletteXml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The nodes of another program, from a palette or a Groot2 project, and the files of that project's trees. */
public final class NodePalette {
    private final List<NodeModel> nodes = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private final Location start;

    private NodePalette(SourceText source) {
        start = source.at(0);
        PaletteXml xml = DataXml.read(source, PaletteXml.class);
        xml.includes.stream()
                .filter(include -> !include.path.isBlank())
                .forEach(include -> files.add(UserFiles.beside(source.file(), DataXml.unmasked(include.path))));
        xml.models.stream().filter(Objects::nonNull).forEach(model -> model.nodesByTag()
                .forEach((tag, all) -> all.forEach(node -> nodes.add(modelOf(tag, node)))));
    }

    public static NodePalette read(Path file) {
        NodePalette palette = new NodePalette(UserFiles.text(file));
        if (palette.nodes.isEmpty() && palette.files.isEmpty()) {
            throw new BadInput(
                    file + ": this is no palette, because it has no <TreeNodesModel> with nodes and includes no file");
        }
        return palette;
    }

    public static boolean isProject(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".btproj");
    }

    static NodePalette ofProject(SourceText source) {
        return new NodePalette(source);
    }

    private NodeModel modelOf(String tag, PaletteXml.NodeXml node) {
        return new NodeModel(
                tag,
                node.id,
                node.portsByTag().entrySet().stream()
                        .flatMap(kind -> kind.getValue().stream()
                                .map(port -> new NodeModel.PortModel(
                                        kind.getKey(),
                                        port.name,
                                        DataXml.unmasked(Objects.requireNonNullElse(port.type, "any")),
                                        port.defaultText == null ? null : DataXml.unmasked(port.defaultText),
                                        DataXml.unmasked(Objects.requireNonNullElse(port.help, ""))
                                                .strip(),
                                        unused -> start)))
                        .toList());
    }

    List<NodeModel> nodes() {
        return nodes;
    }

    public List<Path> files() {
        return files;
    }

    Location start() {
        return start;
    }
}
