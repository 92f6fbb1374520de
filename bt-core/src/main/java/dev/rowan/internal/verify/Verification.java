package dev.rowan.internal.verify;

import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.tree.Placement;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
    public static final int USUAL_STATES = 200_000;

    /** Whether the claims are true of every run. */
    public enum Verdict {
        HOLDS,
        VIOLATED,
        INCOMPLETE
    }

    /**
     * First explores every run and more, with unknown values left open. If that shows no flaw, the claims hold. If it does,
     * only a real run makes it a violation, and that is looked for with samples of those values.
     */
    public static Verification of(Subject subject, Claims claims, int mostStates) {
        Exploration proof = prove(subject.mission(), claims, mostStates).orElse(null);
        boolean settled = proof != null
                && (proof.isExact()
                        || (proof.graph.isComplete() && proof.violation().isEmpty()));
        Exploration last =
                proof != null && settled ? proof : new Exploration(subject.mission(), claims, mostStates, false);
        Optional<Exploration.Flaw> violation = last.violation();
        List<String> unreachable = proof == null
                ? List.of()
                : proof.unreached().stream().map(Verification::describe).toList();
        List<String> notes = notesOn(last, violation, claims);
        int states = last.graph.states().size();
        if (violation.isPresent()) {
            Retelling story = new Retelling(last.wiring);
            last.graph.retell(violation.get().state(), story);
            return new Verification(
                    Verdict.VIOLATED,
                    states,
                    violation.get().text(),
                    story.inWords(),
                    story.asTest(violation.get().text(), subject),
                    unreachable,
                    notes);
        }
        Optional<String> doubt =
                proof != null && !proof.graph.isComplete() && proof.violation().isEmpty()
                        ? Optional.of("there are more than " + mostStates
                                + " states; raise --max-states, or bound the mission's counters")
                        : settled
                                ? last.runner
                                        .monitor
                                        .unseen(last.wiring)
                                        .findFirst()
                                        .map(node -> describe(node)
                                                + " is below a node that nothing implements, so its runs are not known")
                                : Optional.of(whatWasSampled(last, proof));
        return new Verification(
                doubt.isPresent() ? Verdict.INCOMPLETE : Verdict.HOLDS,
                states,
                doubt.orElse(""),
                List.of(),
                null,
                unreachable,
                doubt.isPresent()
                        ? notes
                        : Stream.concat(notes.stream(), last.runner.monitor.vacuity().stream())
                                .toList());
    }

    private static Optional<Exploration> prove(LoadedMission mission, Claims claims, int mostStates) {
        try {
            return Optional.of(new Exploration(mission, claims, mostStates, true));
        } catch (OpenReading.Uncovered e) {
            return Optional.empty();
        }
    }

    private static String whatWasSampled(Exploration search, @Nullable Exploration proof) {
        Set<String> sampled = new TreeSet<>(search.runner.settling.doubts);
        Optional.ofNullable(proof).ifPresent(known -> sampled.addAll(known.runner.settling.doubts));
        return "only samples were tried of " + String.join(", ", sampled) + ". None breaks the claim, but "
                + Optional.ofNullable(proof)
                        .flatMap(Exploration::violation)
                        .map(flaw -> "it cannot be ruled out that " + flaw.text())
                        .orElse("another value might");
    }

    private static List<String> notesOn(Exploration exploration, Optional<Exploration.Flaw> violation, Claims claims) {
        Wiring wiring = exploration.wiring;
        return Stream.concat(
                        exploration.faults().stream()
                                .skip(claims.isEmpty() && violation.isPresent() ? 1 : 0)
                                .map(Exploration.Flaw::text)
                                .filter(text -> violation
                                        .filter(flaw -> flaw.text().endsWith(text.substring("a run ".length())))
                                        .isEmpty()),
                        wiring.layout.nodes().stream()
                                .filter(node -> wiring.isStoodInFor(node)
                                        && !wiring.isHidden(node)
                                        && !node.children().isEmpty())
                                .map(node -> describe(node) + " is not implemented, so it counts as one leaf"))
                .toList();
    }

    private static String describe(Placement node) {
        return "'" + node.spec().name() + "' (" + node.spec().location() + ")";
    }
}
