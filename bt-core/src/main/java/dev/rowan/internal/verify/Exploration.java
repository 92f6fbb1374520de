package dev.rowan.internal.verify;

import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.tree.Placement;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One search through a mission's states, either to prove its claims or to find a real run that breaks one. */
final class Exploration {
    record Flaw(StateGraph.State state, String text) {}

    final Wiring wiring;
    final Runner runner;
    final StateGraph graph;
    private final Claims claims;

    /** A proof throws {@link OpenReading.Uncovered} if it cannot go on. */
    Exploration(LoadedMission mission, Claims claims, int mostStates, boolean proves) {
        this.claims = claims;
        wiring = new Wiring(mission, claims);
        runner = new Runner(wiring, claims, proves);
        graph = new StateGraph(
                runner,
                wiring.isOpaque(),
                mostStates,
                stop -> (claims.isEmpty() ? stop.fault() : stop.broken()) != null && (!proves || !isExact()));
    }

    /** Whether it played every real run, and no other. */
    boolean isExact() {
        return runner.settling.doubts.isEmpty();
    }

    /** A run that stops with an error, and a state that cannot be left for an end. */
    List<Flaw> faults() {
        boolean sure = !runner.settling.proves || isExact();
        boolean lacksPauses = !runner.settling.proves
                && wiring.loops.mayUseUpTick()
                && wiring.layout.nodes().stream().anyMatch(wiring::isStoodInFor);
        return Stream.of(
                        first(Runner.Stop::fault)
                                .map(flaw -> new Flaw(
                                        flaw.state(),
                                        "a run " + (sure ? "stops" : "may stop") + " with an error: " + flaw.text())),
                        graph.trap()
                                .filter(unused -> !lacksPauses)
                                .map(state -> new Flaw(
                                        state,
                                        "the mission " + (sure ? "can" : "may")
                                                + " get into a state from which it never ends")))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Without claims, any fault is a violation. */
    Optional<Flaw> violation() {
        return claims.isEmpty()
                ? faults().stream().findFirst()
                : first(stop -> stop.broken() == null || stop.fault() == null
                        ? stop.broken()
                        : stop.broken() + ", because it stops with an error: " + stop.fault());
    }

    private Optional<Flaw> first(Function<Runner.Stop, @Nullable String> flaw) {
        return graph.states().stream()
                .flatMap(state -> Stream.ofNullable(flaw.apply(state.stop)).map(text -> new Flaw(state, text)))
                .findFirst();
    }

    /** The topmost nodes that no run starts. */
    List<Placement> unreached() {
        return wiring.layout.nodes().stream()
                .filter(node -> graph.isComplete()
                        && !wiring.isHidden(node)
                        && !runner.reached.get(node.index())
                        && (node.parent() == null
                                || runner.reached.get(node.parent().index())))
                .toList();
    }
}
