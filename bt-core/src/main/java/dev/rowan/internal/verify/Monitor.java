package dev.rowan.internal.verify;

import dev.rowan.bt.Status;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the claims as a run goes. What it must remember is a few marks, which are a part of the run's state. */
final class Monitor {
    private final Claims claims;
    private final LiveTree tree;
    private final List<List<Placement>> always;
    private final List<List<Placement>> after;
    private final List<List<List<Placement>>> apart;
    private final List<Entry> reads;
    private final OpenReading reading;
    private boolean wasTrue;
    private boolean wasFalse;
    private @Nullable String refusal;
    private final @Nullable Expression when;

    Monitor(Claims claims, Wiring wiring, LiveTree tree, OpenReading reading) {
        this.reading = reading;
        this.claims = claims;
        this.tree = tree;
        always = claims.always().stream().map(wiring::named).toList();
        after = claims.after().stream().map(wiring::named).toList();
        apart = claims.apart().stream()
                .map(pair -> pair.stream().map(wiring::named).toList())
                .toList();
        reads = claims.when() == null
                ? List.of()
                : claims.when().reads().stream().map(tree.blackboard()::entry).toList();
        when = claims.when() == null ? null : reading.bind(claims.when());
    }

    /** The nodes of a claim whose runs are not known, where that could hide a violation. */
    Stream<Placement> unseen(Wiring wiring) {
        return Stream.concat(after.stream(), apart.stream().flatMap(List::stream))
                .flatMap(List::stream)
                .filter(wiring::isHidden);
    }

    /** Says so if the script of --when was never true, and throws if it could never be worked out. */
    Optional<String> vacuity() {
        if (refusal != null && !wasTrue && !wasFalse) {
            throw new BadInput("--when: " + refusal);
        }
        return Optional.of(claims.when() + " is never true, so the claim about it says nothing")
                .filter(unused -> when != null && !wasTrue);
    }

    void entering(Placement node, BitSet marks) {
        for (int i = 0; i < always.size(); i++) {
            marks.set(i, marks.get(i) || always.get(i).contains(node));
        }
    }

    void finished(Placement node, Status result, BitSet marks) {
        for (int i = 0; i < after.size(); i++) {
            if (after.get(i).contains(node)) {
                marks.set(always.size() + i, result == Status.SUCCESS);
            }
        }
    }

    /** The first claim that does not hold after a tick. */
    @Nullable
    String broken(BitSet marks, boolean over) {
        if (over && marks.nextClearBit(0) < always.size()) {
            return "a run ends without '" + claims.always().get(marks.nextClearBit(0)) + "'";
        }
        for (int i = 0; i < apart.size(); i++) {
            List<Placement> second = running(apart.get(i).get(1));
            if (running(apart.get(i).get(0)).stream()
                    .anyMatch(one -> second.stream().anyMatch(other -> !other.equals(one)))) {
                return "'" + String.join("' and '", claims.apart().get(i)) + "' run at once";
            }
        }
        int missing = marks.nextClearBit(always.size()) - always.size();
        return (holds() && missing < after.size())
                ? claims.when() + " is true without '" + claims.after().get(missing) + "' having succeeded"
                : null;
    }

    private List<Placement> running(List<Placement> nodes) {
        return nodes.stream()
                .filter(node -> tree.node(node.index()).status() == Status.RUNNING)
                .toList();
    }

    private boolean holds() {
        if (when == null || reads.stream().anyMatch(entry -> reading.isEmpty(entry))) {
            return false;
        }
        try {
            boolean holds = when.test();
            wasTrue |= holds;
            wasFalse |= !holds;
            return holds;
        } catch (IllegalArgumentException e) {
            refusal = Conversions.reason(e);
            return false;
        }
    }
}
