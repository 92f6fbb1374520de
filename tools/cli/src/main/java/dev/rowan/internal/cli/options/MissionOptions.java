package dev.rowan.internal.cli.options;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.load.NodePalette;
import dev.rowan.internal.verify.Subject;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a mission that is a part of a larger project. */
public final class MissionOptions {
    public static final String PALETTE_HELP =
            "A file with a TreeNodesModel, or a Groot2 .btproj. Its nodes win over Rowan's of the same name.";
    public static final String TREE_HELP = "The tree to use, instead of the file's main tree.";

    @Option(names = "--tree", paramLabel = "ID", description = TREE_HELP)
    private @Nullable String tree;

    @Option(names = "--palette", paramLabel = "FILE", description = PALETTE_HELP)
    private List<Path> palettes = List.of();

    public MissionLoader loader(boolean allowUnknown) {
        NodeCatalog catalog = NodeCatalog.discover();
        return (allowUnknown ? MissionLoader.allowingUnknown(catalog) : MissionLoader.strict(catalog))
                .choosing(tree)
                .with(palettes.stream().map(NodePalette::read).toList());
    }

    public Subject subjectOf(LoadedMission mission, Path file) {
        return new Subject(mission, file, tree, palettes);
    }
}
