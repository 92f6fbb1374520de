package dev.rowan.internal.verify;

import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.value.Json;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mission of a proof, and how a test would load it again. */
public record Subject(
        LoadedMission mission, Path file, @Nullable String tree, List<Path> palettes) {
    String asYaml() {
        return "    mission: " + quoted(file) + "\n" + (tree == null ? "" : "    tree: " + Json.tree(tree) + "\n")
                + (palettes.isEmpty()
                        ? ""
                        : "    palettes: "
                                + palettes.stream().map(Subject::quoted).toList() + "\n");
    }

    private static String quoted(Path path) {
        return Json.tree(path.toAbsolutePath().normalize().toString()).toString();
    }
}
