package dev.rowan.internal.cli.commands;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.options.MissionOptions;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.verify.Claims;
import dev.rowan.internal.verify.Verification;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Explore every way that a mission's leaves can succeed, fail or keep running.")
public final class VerifyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "MISSION", description = "A shipped mission's name, or a file.")
    private String name;

    @Option(
            names = "--always",
            paramLabel = "NODE",
            description = "No run may end without this node, by name or type, being ticked.")
    private List<String> always = List.of();

    @Option(names = "--never-together", paramLabel = "A,B", description = "These two may never run at once.")
    private List<String> apart = List.of();

    @Option(
            names = "--when",
            paramLabel = "SCRIPT",
            description = "This may only be true of the main blackboard once the nodes in --after have succeeded.")
    private @Nullable String when;

    @Option(names = "--after", split = ",", paramLabel = "NODE", description = "See --when.")
    private List<String> after = List.of();

    @Option(
            names = "--max-states",
            paramLabel = "N",
            description = "Give up as incomplete beyond this many. Default: 200000.")
    private int mostStates = Verification.USUAL_STATES;

    @Option(
            names = "--counterexample",
            paramLabel = "FILE",
            description = "Write a violation's test file here, instead of printing it.")
    private @Nullable Path testFile;

    @Mixin
    private MissionOptions missionOptions;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        Path file = Home.mission(name);
        MissionLoader.Result loaded = missionOptions.loader(true).read(file);
        LoadedMission mission = loaded.orThrow();
        loaded.problems().stream()
                .filter(problem -> !problem.message().contains("the model declares it"))
                .forEach(problem -> terminal.err().println(Terminal.printable(problem.toString())));
        Verification result = Verification.of(
                missionOptions.subjectOf(mission, file), Claims.parse(always, apart, when, after, mission), mostStates);
        if (testFile != null && result.counterexample() != null) {
            UserFiles.write(testFile, result.counterexample().getBytes(StandardCharsets.UTF_8));
        }
        String verdict = result.verdict().name().toLowerCase(Locale.ROOT);
        if (terminal.wantsJson()) {
            terminal.print(((ObjectNode) Json.tree(result)).put("verdict", verdict));
        } else {
            print(verdict, result);
        }
        return result.verdict() == Verification.Verdict.HOLDS ? 0 : Terminal.FAILED;
    }

    private void print(String verdict, Verification result) {
        Consumer<String> line = text -> terminal.out().println(Terminal.printable(text));
        line.accept(verdict + (result.reason().isEmpty() ? "" : ": " + result.reason()) + " (" + result.states()
                + " states)");
        result.run().forEach(step -> line.accept("  " + step));
        result.unreachable().forEach(node -> line.accept("No run reaches " + node));
        result.notes().forEach(note -> line.accept("Note: " + note));
        if (result.counterexample() != null) {
            terminal.out()
                    .print(
                            testFile == null
                                    ? "\n" + result.counterexample()
                                    : "The run is in " + testFile + ", for `rowan test`.\n");
        }
    }
}
