package dev.rowan.internal.cli.commands;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.options.MissionOptions;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.testing.Coverage;
import dev.rowan.internal.testing.TestFiles;
import dev.rowan.internal.testing.TestReport;
import dev.rowan.internal.text.UserFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "test", description = "Run mission tests on a virtual clock.")
public final class TestCommand implements Callable<Integer> {
    private static final int MOST_LISTED = 12;

    @Parameters(
            paramLabel = "PATH",
            arity = "1..*",
            description = "Test files (*.test.yaml), or folders to search for them.")
    private List<Path> paths;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the results as JUnit XML.")
    private @Nullable Path junit;

    @Mixin
    private MissionOptions missionOptions;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        MissionLoader loader = missionOptions.loader(false);
        TestReport report = TestReport.of(paths.stream()
                .flatMap(path -> TestFiles.read(path, loader).stream())
                .toList());
        report.warnings().stream().limit(MOST_LISTED).forEach(warning -> terminal.err()
                .println("rowan: warning: " + Terminal.printable(warning)));
        if (junit != null) {
            UserFiles.write(junit, report.toJunitXml().getBytes(StandardCharsets.UTF_8));
        }
        int failed = report.failures().size();
        int passed = report.outcomes().size() - failed;
        int ticked =
                report.coverage().stream().mapToInt(Coverage.OfFile::ticked).sum();
        int total = report.coverage().stream().mapToInt(Coverage.OfFile::total).sum();
        if (terminal.wantsJson()) {
            ObjectNode json =
                    JsonNodeFactory.instance.objectNode().put("passed", passed).put("failed", failed);
            ArrayNode failures = json.putArray("failures");
            report.failures()
                    .forEach(failure ->
                            failures.addObject().put("name", failure.name()).put("message", failure.difference()));
            json.putObject("coverage").put("ticked", ticked).put("nodes", total);
            terminal.print(json);
        } else {
            report.failures().forEach(failure -> terminal.out()
                    .println("FAILED " + Terminal.printable(failure.name()) + "\n"
                            + String.valueOf(failure.difference())
                                    .lines()
                                    .map(line -> "  " + Terminal.printable(line))
                                    .collect(Collectors.joining("\n"))));
            printGaps(report.coverage().stream()
                    .filter(file -> !file.missed().isEmpty())
                    .toList());
            terminal.out().println("Coverage: " + ticked + " of " + total + " nodes ticked");
            terminal.out().println(passed + " passed, " + failed + " failed");
        }
        return failed == 0 ? 0 : Terminal.FAILED;
    }

    private void printGaps(List<Coverage.OfFile> files) {
        files.stream().limit(MOST_LISTED).forEach(file -> terminal.out()
                .println(Terminal.printable("Not ticked in " + file.file() + ": "
                        + file.missed().stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                        + (file.missed().size() > MOST_LISTED ? ", ..." : ""))));
        if (files.size() > MOST_LISTED) {
            terminal.out().println("... and in " + (files.size() - MOST_LISTED) + " more missions");
        }
    }
}
