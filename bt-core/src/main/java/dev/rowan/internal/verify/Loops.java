package dev.rowan.internal.verify;

import dev.rowan.bt.Port;
import dev.rowan.internal.controls.RecoveryNode;
import dev.rowan.internal.decorators.Repeat;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.load.FormatThreeNodes;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a proof needs to know of a tree's loops. */
final class Loops {
    /** The parents that start a child at most once in their own run. */
    private static final Set<String> ONCE = Set.of(
            "Sequence",
            "AsyncSequence",
            "Fallback",
            "AsyncFallback",
            "SubTree",
            "ForceSuccess",
            "ForceFailure",
            "Inverter",
            "Timeout",
            "Delay",
            "IfThenElse",
            "Parallel",
            "ParallelAll",
            "Precondition",
            "RestartOnResume");

    private final Wiring wiring;
    private boolean mayUseUpTick;

    Loops(Wiring wiring) {
        this.wiring = wiring;
        boolean all = roundsOf(wiring.layout.root()) >= LiveTree.MOST_ROUNDS;
        mayUseUpTick |= all;
    }

    static boolean isOverList(Placement node) {
        return node.spec().origin() == NodeSpec.Origin.CATALOG
                && node.spec().type().name().matches("Loop(Int|Double|Bool|String)|ForEach");
    }

    /** The port with the count, if this is a Repeat or a RetryUntilSuccessful. */
    static Optional<Port<?>> countOf(Placement node) {
        return node.spec().type().name().matches("Repeat|RetryUntilSuccess?ful")
                ? node.spec().type().ports().stream().findFirst()
                : Optional.empty();
    }

    /** In format 4, a round that took a single tick ends the tick. */
    static boolean yields(Placement node) {
        return !FormatThreeNodes.find(node.spec().type().name())
                .equals(Optional.of(node.spec().type()));
    }

    static boolean startsOnce(Placement node) {
        return Stream.iterate(node.parent(), Objects::nonNull, Placement::parent)
                .allMatch(above -> ONCE.contains(above.spec().type().name()));
    }

    /** Whether loops that never wait may reach the limit of a tick, and so end it after any round. */
    boolean mayUseUpTick() {
        return mayUseUpTick;
    }

    private double roundsOf(Placement node) {
        if (wiring.isStoodInFor(node)) {
            return 0;
        }
        double below = node.children().stream().mapToDouble(this::roundsOf).sum();
        double own = countOf(node)
                .map(port -> yields(node) ? 2 : most(node, port.name()))
                .orElse(0.0);
        if (node.spec().type().equals(RecoveryNode.TYPE)) {
            own = 2 * (1 + most(node, "number_of_retries"));
        }
        mayUseUpTick |= own >= Repeat.MOST_ROUNDS_IN_A_TICK;
        return own == 0 ? below : own * (1 + below);
    }

    private static double most(Placement node, String port) {
        return node.spec().literal(port).orElse(-1) instanceof Integer count && count != -1
                ? Math.max(0, count)
                : Repeat.MOST_ROUNDS_IN_A_TICK;
    }
}
