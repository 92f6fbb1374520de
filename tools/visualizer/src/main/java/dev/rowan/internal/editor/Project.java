package dev.rowan.internal.editor;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.MissionException;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.load.NodePalette;
import dev.rowan.internal.load.StubLabels;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.verify.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** How the missions in a workspace are read: with which nodes, and which palettes. */
public final class Project {
    public final Workspace workspace;
    private final MissionLoader loader;
    private final List<Path> palettes;

    public Project(Workspace workspace, MissionLoader loader, List<Path> palettes) {
        this.workspace = workspace;
        this.loader = loader;
        this.palettes = palettes;
        palettes.forEach(NodePalette::read);
    }

    NodeCatalog catalog() {
        return loader.catalog();
    }

    /** Those that were named, and a Groot2 project beside the file that includes it. */
    List<Path> palettesOf(Path mission) {
        Stream<Path> projects =
                workspace.filesBeside(mission).filter(file -> NodePalette.isProject(file) && includes(file, mission));
        return Stream.concat(palettes.stream(), projects).toList();
    }

    private static boolean includes(Path project, Path mission) {
        try {
            return NodePalette.read(project).files().stream()
                    .map(Path::normalize)
                    .anyMatch(mission::equals);
        } catch (BadInput | MissionException e) {
            return false;
        }
    }

    /** For tests, which name their own missions. */
    MissionLoader loader() {
        return loader.with(palettes.stream().map(NodePalette::read).toList());
    }

    public MissionLoader loaderOf(Path mission) {
        return loader.with(palettesOf(mission).stream().map(NodePalette::read).toList());
    }

    public Path missionOf(JsonNode request) {
        return workspace.resolve(request.path("mission").asText());
    }

    /** The mission and tree that a request names, with the nodes that these labels fit left to stubs. */
    public Subject load(JsonNode request, StubLabels stubs) {
        Path file = missionOf(request);
        String tree = request.path("tree").textValue();
        return new Subject(
                loaderOf(file).choosing(tree).stubbing(stubs, true).read(file).orThrow(), file, tree, palettesOf(file));
    }

    /** What the page knows a node of an expanded tree by: the places of the calls that lead to it, and its own. */
    public String addressOf(Placement node) {
        String own = placeOf(node);
        return Stream.iterate(node.parent(), Objects::nonNull, Placement::parent)
                .filter(above -> above.spec().call() != null)
                .findFirst()
                .map(call -> addressOf(call) + "\n" + own)
                .orElse(own);
    }

    public String placeOf(Placement node) {
        return workspace.nameOf(node.spec().location().source().file()) + ":"
                + node.spec().location().offset();
    }
}
