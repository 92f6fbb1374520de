package dev.rowan.internal.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.rowan.bt.Problem;
import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.options.MissionOptions;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.text.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "List every problem in mission files.")
public final class CheckCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Mission files, or folders to search for them.")
    private List<Path> paths;

    @Option(names = "--allow-unknown", description = "Make unknown nodes and missing subtrees or includes warnings.")
    private boolean allowUnknown;

    @Option(names = "--strict", description = "Fail on warnings too.")
    private boolean strict;

    @Mixin
    private MissionOptions missionOptions;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        MissionLoader loader = missionOptions.loader(allowUnknown);
        List<Path> files = UserFiles.allUnder(paths, ".*\\.(xml|btproj)", "mission files (*.xml)").stream()
                .map(CheckCommand::orShipped)
                .toList();
        List<MissionLoader.Result> results = files.stream().map(loader::read).toList();
        Set<Problem> problems = results.stream()
                .flatMap(result -> result.problems().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        long errors = problems.stream().filter(Problem::isError).count();
        if (terminal.wantsJson()) {
            terminal.print(toJson(files, results));
        } else {
            problems.forEach(this::print);
            terminal.out()
                    .println(count(files.size(), "file") + ", " + count(errors, "error") + ", "
                            + count(problems.size() - errors, "warning"));
        }
        if (!files.stream().allMatch(Files::isReadable)) {
            return Terminal.BAD_INPUT;
        }
        return (errors > 0 || (strict && !problems.isEmpty())) ? Terminal.FAILED : 0;
    }

    private static Path orShipped(Path path) {
        Path shipped = Home.missions().resolve(path + ".xml");
        return (!Files.exists(path) && Files.exists(shipped)) ? shipped : path;
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private void print(Problem problem) {
        terminal.out().println(Terminal.printable(problem.toString()));
        if (!problem.excerpt().isBlank()
                && problem.column() <= problem.excerpt().length() + 1) {
            terminal.out()
                    .printf(
                            Locale.ROOT,
                            "%5d | %s%n      | %s^%n",
                            problem.line(),
                            Terminal.printable(problem.excerpt()),
                            " ".repeat(problem.column() - 1));
        }
    }

    private static JsonNode toJson(List<Path> files, List<MissionLoader.Result> results) {
        ArrayNode all = JsonNodeFactory.instance.arrayNode();
        for (int i = 0; i < files.size(); i++) {
            ArrayNode problems = all.addObject()
                    .put("file", files.get(i).toString())
                    .put("nodes", results.get(i).nodes())
                    .putArray("problems");
            results.get(i).problems().forEach(problem -> problems.addObject()
                    .put("line", problem.line())
                    .put("column", problem.column())
                    .put("severity", problem.isError() ? "error" : "warning")
                    .put("message", problem.message())
                    .put("file", problem.file())
                    .put("source", problem.excerpt()));
        }
        return all;
    }
}
