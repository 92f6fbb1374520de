package dev.rowan.internal.editor;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.load.StubLabels;
import dev.rowan.internal.testing.Coverage;
import dev.rowan.internal.testing.TestCase;
import dev.rowan.internal.testing.TestFiles;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.verify.Claims;
import dev.rowan.internal.verify.Subject;
import dev.rowan.internal.verify.Verification;
import dev.rowan.internal.yaml.YamlValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a folder's tests, and proves a mission's claims. */
final class Trials {
    private record Outcome(
            String file, String name, @Nullable String difference) {}

    private final Project project;
    private final Workspace workspace;

    Trials(Project project) {
        this.project = project;
        workspace = project.workspace;
    }

    Object test() {
        Coverage coverage = new Coverage();
        List<Outcome> outcomes = new ArrayList<>();
        workspace.files().stream()
                .filter(name -> name.matches("(?is).*\\.test\\.ya?ml"))
                .forEach(name -> {
                    try {
                        for (TestCase test : TestFiles.read(workspace.resolve(name), project.loader())) {
                            outcomes.add(new Outcome(
                                    name,
                                    test.name(),
                                    test.run(coverage).map(workspace::shortened).orElse(null)));
                        }
                    } catch (BadInput e) {
                        outcomes.add(new Outcome(name, name, workspace.shortened(Conversions.reason(e))));
                    }
                });
        Map<String, Object> ticked = new HashMap<>();
        coverage.byOffset().forEach((file, offsets) -> ticked.put(workspace.nameOf(Path.of(file)), offsets));
        return Map.of("outcomes", outcomes, "coverage", ticked);
    }

    private static List<String> textsOf(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    Object verify(JsonNode request) {
        Subject subject = project.load(request, StubLabels.NONE);
        Claims claims = Claims.parse(
                textsOf(request.path("always")),
                textsOf(request.path("apart")),
                request.path("when").textValue(),
                textsOf(request.path("after")),
                subject.mission());
        Verification result = Verification.of(subject, claims, Verification.USUAL_STATES);
        Steps steps = new Steps(project);
        Optional.ofNullable(result.counterexample())
                .ifPresent(text -> TestFiles.in(YamlValue.parse(new SourceText(subject.file(), text)), project.loader())
                        .get(0)
                        .run(new Coverage(), steps));
        return Map.of(
                "verdict",
                result.verdict().name().toLowerCase(Locale.ROOT),
                "states",
                result.states(),
                "reason",
                workspace.shortened(result.reason()),
                "run",
                result.run(),
                "steps",
                steps.all(),
                "notes",
                Stream.concat(
                                result.unreachable().stream().map(node -> "No run reaches " + node),
                                result.notes().stream())
                        .map(workspace::shortened)
                        .toList());
    }
}
