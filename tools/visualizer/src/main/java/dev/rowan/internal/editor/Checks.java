package dev.rowan.internal.editor;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Port;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.tree.Guard;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the page which nodes there are, and what is wrong with a mission. */
final class Checks {
    private record PortView(
            String name,
            String direction,
            String type,
            String help,
            boolean required,
            @Nullable String byDefault,
            List<String> choices) {
        PortView(Port<?> port) {
            this(
                    port.name(),
                    lower(port.direction()),
                    port.type().name(),
                    port.help(),
                    port.isRequired(),
                    port.defaultText().orElse(null),
                    port.type().choices());
        }
    }

    private record TypeView(String id, String kind, String help, List<PortView> ports) {}

    private record ProblemView(String file, int line, int column, String severity, String message) {}

    /** The files are those that the page may open too, and the palettes are texts. A mission with errors has no main tree. */
    private record Checked(
            List<ProblemView> problems,
            List<String> files,
            List<String> palettes,
            @Nullable String main,
            @Nullable JsonNode parameters) {}

    private final Project project;
    private final Workspace workspace;

    Checks(Project project) {
        this.project = project;
        workspace = project.workspace;
    }

    private static String lower(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    Object catalog() {
        return Map.of(
                "types",
                project.catalog().types().stream()
                        .map(type -> new TypeView(
                                type.name(),
                                lower(type.kind()),
                                type.help(),
                                type.ports().stream().map(PortView::new).toList()))
                        .toList(),
                "guards",
                Stream.of(Guard.values())
                        .map(guard -> Map.of("name", guard.attribute(), "help", guard.help()))
                        .toList());
    }

    Object check(JsonNode request) {
        Path file = project.missionOf(request);
        MissionLoader.Result result = project.loaderOf(file).read(file);
        Optional<LoadedMission> mission = Optional.ofNullable(result.mission());
        Map<String, String> names = new HashMap<>();
        return new Checked(
                result.problems().stream()
                        .map(problem -> new ProblemView(
                                names.computeIfAbsent(problem.file(), path -> workspace.nameOf(Path.of(path))),
                                problem.line(),
                                problem.column(),
                                lower(problem.severity()),
                                workspace.shortened(problem.message())))
                        .toList(),
                result.files().stream()
                        .map(SourceText::file)
                        .filter(workspace::holds)
                        .map(workspace::nameOf)
                        .toList(),
                project.palettesOf(file).stream()
                        .map(palette -> UserFiles.text(palette).text())
                        .toList(),
                mission.map(LoadedMission::mainTree).orElse(null),
                mission.map(loaded -> loaded.signature().describe()).orElse(null));
    }
}
