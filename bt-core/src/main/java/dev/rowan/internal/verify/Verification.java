package dev.rowan.internal.verify;

import dev.rowan.bt.NodeType;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.Placement;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What exploring a mission showed.
 *
 * @param reason what is violated, or why the search is incomplete
 * @param run the shortest run that shows a violation, in words
 * @param counterexample the same run as the text of a test file
 * @param unreachable the topmost nodes that no run starts
 * @param notes faults and endless states that break no claim, and parts that were left out
 */
public record Verification(
        Verdict verdict,
        int states,
        String reason,
        List<String> run,
        @Nullable String counterexample,
        List<String> unreachable,
        List<String> notes) {
    /** Whether the claims are true of every run. */
    public enum Verdict {
        HOLDS,
        VIOLATED,
        INCOMPLETE
    }

    private record Flaw(StateGraph.State state, String text) {}

    /** Without claims, a run that stops with an error or can never end is a violation. With some, those are notes. */
    public static Verification of(LoadedMission mission, Path file, Claims claims, int mostStates) {
        Wiring wiring = new Wiring(mission, claims);
        Runner runner = new Runner(wiring, claims);
        StateGraph graph = new StateGraph(runner, wiring.isOpaque(), mostStates);
        List<Flaw> flaws = Stream.of(
                        first(graph, Runner.Stop::fault)
                                .map(flaw -> new Flaw(flaw.state(), "a run stops with an error: " + flaw.text())),
                        graph.trap()
                                .map(state ->
                                        new Flaw(state, "the mission can get into a state from which it never ends")))
                .flatMap(Optional::stream)
                .toList();
        Optional<Flaw> violation = claims.isEmpty() ? flaws.stream().findFirst() : first(graph, Runner.Stop::broken);
        List<String> unreachable = !graph.isComplete()
                ? List.of()
                : wiring.layout.nodes().stream()
                        .filter(node -> !wiring.isHidden(node)
                                && !runner.reached.get(node.index())
                                && (node.parent() == null
                                        || runner.reached.get(node.parent().index())))
                        .map(Verification::describe)
                        .toList();
        List<String> notes = Stream.concat(
                        flaws.stream()
                                .filter(flaw -> !violation.equals(Optional.of(flaw)))
                                .map(Flaw::text),
                        wiring.layout.nodes().stream()
                                .filter(node -> wiring.isStoodInFor(node)
                                        && !wiring.isHidden(node)
                                        && !node.children().isEmpty())
                                .map(node -> describe(node) + " is not implemented, so it counts as one leaf"))
                .toList();
        if (violation.isPresent()) {
            Retelling story = new Retelling(wiring);
            graph.retell(violation.get().state(), story);
            return new Verification(
                    Verdict.VIOLATED,
                    graph.states().size(),
                    violation.get().text(),
                    story.inWords(),
                    story.asTest(violation.get().text(), file),
                    unreachable,
                    notes);
        }
        Optional<String> doubt = graph.isComplete()
                ? doubt(wiring, runner)
                : Optional.of("there are more than " + mostStates
                        + " states; raise --max-states, or bound the mission's counters");
        return new Verification(
                doubt.isPresent() ? Verdict.INCOMPLETE : Verdict.HOLDS,
                graph.states().size(),
                doubt.orElse(""),
                List.of(),
                null,
                unreachable,
                notes);
    }

    private static Optional<Flaw> first(StateGraph graph, Function<Runner.Stop, @Nullable String> flaw) {
        return graph.states().stream()
                .flatMap(state -> Stream.ofNullable(flaw.apply(state.stop)).map(text -> new Flaw(state, text)))
                .findFirst();
    }

    /** A test of a computed outside value that only ever went one way may have a boundary that was not tried. */
    private static Optional<String> doubt(Wiring wiring, Runner runner) {
        return runner.unfillable.stream()
                .findFirst()
                .map(key -> "no value is known that fits '" + key + "'; give it a literal in the mission")
                .or(
                        () -> wiring.outside.unsureNodes().stream()
                                .filter(node -> node.spec().type().kind() == NodeType.Kind.CONDITION
                                        ? runner.results
                                                        .get(8 * node.index(), 8 * node.index() + 8)
                                                        .cardinality()
                                                == 1
                                        : runner.reached.cardinality()
                                                < wiring.layout.nodes().size())
                                .findFirst()
                                .map(
                                        node -> describe(node)
                                                + " computes with a value from outside, and no value was found that makes it go the other way; compare that value directly"));
    }

    private static String describe(Placement node) {
        return "'" + node.spec().name() + "' (" + node.spec().location() + ")";
    }
}
