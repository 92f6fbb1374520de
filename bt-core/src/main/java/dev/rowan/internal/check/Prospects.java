package dev.rowan.internal.check;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.tree.Guard;
import dev.rowan.internal.tree.NodeSpec;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a node can come to. "May" errs towards yes and "slow" towards no, so that a warning built on them is not false.
 */
record Prospects(boolean maySucceed, boolean mayFail, boolean maySkip, boolean slowToSucceed, boolean slowToFail) {
    static final Prospects ANYTHING = new Prospects(true, true, true, false, false);

    boolean may(Status status) {
        return status == Status.SUCCESS ? maySucceed : mayFail;
    }

    /** Whether it can only reach that status after a tick in which it was running. */
    boolean isSlowTo(Status status) {
        return may(status) && (status == Status.SUCCESS ? slowToSucceed : slowToFail);
    }

    @SuppressWarnings("ArgumentSelectionDefectChecker") // swapping them is the point
    Prospects mirrored() {
        return new Prospects(mayFail, maySucceed, maySkip, slowToFail, slowToSucceed);
    }

    static Prospects of(NodeSpec node, List<Prospects> children) {
        Prospects plain = node.origin() == NodeSpec.Origin.CATALOG ? unguarded(node, children) : ANYTHING;
        Set<Guard> guards = node.guards().keySet();
        boolean skips = guards.contains(Guard.SKIP_IF) || guards.contains(Guard.WHILE);
        boolean guarded = guards.stream().anyMatch(Guard::isPrecondition);
        return new Prospects(
                plain.maySucceed || guards.contains(Guard.SUCCESS_IF),
                plain.mayFail || guards.contains(Guard.FAILURE_IF),
                plain.maySkip || skips,
                plain.slowToSucceed && !guarded,
                plain.slowToFail && !guarded);
    }

    private static Prospects unguarded(NodeSpec node, List<Prospects> children) {
        if (children.isEmpty()) {
            return leaf(node);
        }
        Prospects child = children.get(0);
        boolean ends = child.maySucceed || child.mayFail;
        boolean slow = (child.slowToSucceed || !child.maySucceed) && (child.slowToFail || !child.mayFail);
        boolean endless = node.literal("num_cycles")
                .or(() -> node.literal("num_attempts"))
                .filter(count -> count.equals(-1))
                .isPresent();
        return switch (node.type().name()) {
            case "Sequence", "AsyncSequence", "ReactiveSequence" -> sequence(children);
            case "Fallback", "AsyncFallback", "ReactiveFallback" ->
                sequence(children.stream().map(Prospects::mirrored).toList()).mirrored();
            case "SubTree", "RestartOnResume" -> child;
            case "Inverter" -> child.mirrored();
            case "ForceSuccess" -> new Prospects(ends, false, child.maySkip, slow, false);
            case "ForceFailure" -> new Prospects(false, ends, child.maySkip, false, slow);
            case "KeepRunningUntilFailure" -> new Prospects(false, child.mayFail, false, false, false);
            case "Timeout" -> new Prospects(child.maySucceed, true, child.maySkip, child.slowToSucceed, false);
            case "Delay" -> new Prospects(child.maySucceed, child.mayFail, child.maySkip, true, true);
            case "Repeat" -> new Prospects(!endless, child.mayFail, child.maySkip, child.slowToSucceed, false);
            case "RetryUntilSuccessful", "RetryUntilSuccesful" ->
                new Prospects(child.maySucceed, !endless, child.maySkip, child.slowToSucceed, false);
            default -> ANYTHING;
        };
    }

    private static Prospects leaf(NodeSpec node) {
        return switch (node.type().name()) {
            case "AlwaysSuccess", "Script", "UnsetBlackboard" -> new Prospects(true, false, false, false, false);
            case "AlwaysFailure", "GiveUp" -> new Prospects(false, true, false, false, false);
            case "Sleep" ->
                new Prospects(true, false, false, !node.literal("msec").equals(Optional.of(0)), false);
            default ->
                new Prospects(
                        true,
                        true,
                        false,
                        node.type().kind() == NodeType.Kind.ACTION
                                && !node.type().isInstant(),
                        false);
        };
    }

    private static Prospects sequence(List<Prospects> children) {
        boolean passable = true;
        boolean mayFail = false;
        boolean slow = false;
        boolean quickFailure = false;
        for (Prospects child : children) {
            mayFail |= passable && child.mayFail;
            quickFailure |= passable && !slow && child.mayFail && !child.slowToFail;
            slow |= child.slowToSucceed && !child.maySkip;
            passable &= child.maySucceed || child.maySkip;
        }
        return new Prospects(passable, mayFail, children.stream().allMatch(Prospects::maySkip), slow, !quickFailure);
    }
}
