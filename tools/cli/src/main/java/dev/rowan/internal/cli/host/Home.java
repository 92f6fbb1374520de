package dev.rowan.internal.cli.host;

import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Where Rowan's own files are, and where it keeps what it makes. */
public final class Home {
    private Home() {}

    private static Path root() {
        return Path.of(System.getProperty("rowan.home", "."));
    }

    public static Path missions() {
        return root().resolve("missions");
    }

    public static Path models() {
        return root().resolve(Files.exists(root().resolve("pom.xml")) ? "target" : "lib")
                .resolve("models");
    }

    public static Path maps() {
        return root().resolve("maps");
    }

    public static Path demoWorld() {
        return maps().resolve("lying.yaml");
    }

    /** {@code ROWAN_STATE}, or else the user's state folder as the XDG convention has it. */
    public static Path state() {
        return variable("ROWAN_STATE").map(Path::of).orElseGet(() -> variable("XDG_STATE_HOME")
                .map(Path::of)
                .orElseGet(() -> Path.of(variable("HOME").orElse(System.getProperty("user.home")), ".local", "state"))
                .resolve("rowan"));
    }

    public static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }

    /** A mission's file: the given path if there is one, or else the shipped mission of that name. */
    public static Path mission(String nameOrPath) {
        Path given = Path.of(nameOrPath);
        if (Files.isRegularFile(given) || given.getNameCount() > 1 || nameOrPath.contains(".")) {
            return given;
        }
        Map<String, Path> shipped = new TreeMap<>();
        for (Path folder : List.of(missions(), missions().resolve("baselines"))) {
            filesIn(folder, ".xml").forEach(file -> shipped.put(LoadedMission.nameOf(file), file));
        }
        return Optional.ofNullable(shipped.get(nameOrPath))
                .orElseThrow(() -> new BadInput("there is no mission '" + nameOrPath + "'"
                        + Spelling.suggestOrList(nameOrPath, shipped.keySet())));
    }

    public static List<Path> filesIn(Path folder, String suffix) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw BadInput.of(folder, e);
        }
    }
}
