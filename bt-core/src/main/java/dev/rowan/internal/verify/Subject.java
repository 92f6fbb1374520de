package dev.rowan.internal.verify;

import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.value.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The mission of a proof, and how a test would load it again. */
public record Subject(
        LoadedMission mission, Path file, @Nullable String tree, List<Path> palettes) {
    /** The keys of a test that name it, with paths that hold from any folder. */
    String asYaml() {
        return asYaml(path -> path);
    }

    /** The same for a test in this folder. */
    public String asYamlIn(Path folder) {
        return asYaml(folder.toAbsolutePath()::relativize);
    }

    private String asYaml(UnaryOperator<Path> spelling) {
        Function<Path, String> quoted = path -> Json.tree(
                        spelling.apply(path.toAbsolutePath().normalize()).toString())
                .toString();
        return "    mission: " + quoted.apply(file) + "\n" + (tree == null ? "" : "    tree: " + Json.tree(tree) + "\n")
                + (palettes.isEmpty()
                        ? ""
                        : "    palettes: " + palettes.stream().map(quoted).toList() + "\n");
    }
}
