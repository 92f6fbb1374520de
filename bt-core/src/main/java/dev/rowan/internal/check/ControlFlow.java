package dev.rowan.internal.check;

import dev.rowan.bt.Status;
import dev.rowan.internal.actions.UnsetBlackboard;
import dev.rowan.internal.controls.Concurrent;
import dev.rowan.internal.controls.Switch;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.tree.Layout;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Children that can never be ticked, actions that would be restarted for ever, and thresholds out of reach. */
final class ControlFlow {
    private static final List<String> THRESHOLDS = List.of(
            "success_count", "failure_count", "max_failures", "success_threshold", "failure_threshold", "threshold");

    private final Problems problems;

    private ControlFlow(Problems problems) {
        this.problems = problems;
    }

    static void check(Layout layout, Problems problems) {
        new ControlFlow(problems).visit(layout.root());
    }

    private Prospects visit(Placement node) {
        List<Prospects> children = new ArrayList<>();
        for (Placement child : node.children()) {
            children.add(visit(child));
        }
        if (node.spec().origin() == NodeSpec.Origin.CATALOG) {
            inspect(node, children);
        }
        return Prospects.of(node.spec(), children);
    }

    private void inspect(Placement node, List<Prospects> children) {
        switch (node.spec().type().name()) {
            case "Sequence", "AsyncSequence", "SequenceWithMemory", "SequenceStar", "PipelineSequence" ->
                checkReach(node, children, Status.SUCCESS);
            case "Fallback", "AsyncFallback" -> checkReach(node, children, Status.FAILURE);
            case "ReactiveSequence" -> checkReactive(node, children, Status.SUCCESS);
            case "ReactiveFallback" -> checkReactive(node, children, Status.FAILURE);
            case "IfThenElse", "WhileDoElse" -> checkBranches(node, children);
            case "Parallel", "ParallelAll" -> checkThresholds(node.spec());

            case "UnsetBlackboard" -> {
                if (!UnsetBlackboard.hasEffect(node)) {
                    problems.warning(
                            node.spec().location(),
                            "UnsetBlackboard leaves a parent's entry alone; unset it in the tree that owns it");
                }
            }
            default -> {
                if (Switch.isOne(node.spec().type())) {
                    checkCases(node);
                }
            }
        }
    }

    private void checkReach(Placement node, List<Prospects> children, Status goOn) {
        for (int i = 0; i + 1 < children.size(); i++) {
            if (!children.get(i).may(goOn) && !children.get(i).maySkip()) {
                unreachable(
                        node.children().get(i + 1),
                        "'" + node.children().get(i).spec().name() + "' before it never "
                                + (goOn == Status.SUCCESS ? "succeeds" : "fails"));
                return;
            }
        }
    }

    private void checkReactive(Placement node, List<Prospects> children, Status goOn) {
        checkReach(node, children, goOn);
        int lastSlow = children.size() - 1;
        while (lastSlow > 0
                && !children.get(lastSlow).isSlowTo(Status.SUCCESS)
                && !children.get(lastSlow).isSlowTo(Status.FAILURE)) {
            lastSlow--;
        }
        for (int i = 0; i < lastSlow; i++) {
            Placement child = node.children().get(i);
            // A bare long action under a fallback reaches its successor by failing, which may well take it a while too.
            boolean bareAction = child.children().isEmpty()
                    && children.get(i).isSlowTo(Status.SUCCESS)
                    && children.get(i).may(goOn);
            if (bareAction || children.get(i).isSlowTo(goOn)) {
                problems.warning(
                        child.spec().location(),
                        "'" + child.spec().name() + "' takes time, and "
                                + node.spec().type().name()
                                + " would restart it for ever, halting '"
                                + node.children().get(lastSlow).spec().name()
                                + "' each time; put both in a plain "
                                + (goOn == Status.SUCCESS ? "Sequence" : "Fallback"));
            }
        }
    }

    private void checkBranches(Placement node, List<Prospects> children) {
        if (children.size() > 1 && !children.get(0).maySucceed()) {
            unreachable(node.children().get(1), "the condition never succeeds");
        }
        if (children.size() > 2 && !children.get(0).mayFail()) {
            unreachable(node.children().get(2), "the condition never fails");
        }
    }

    private void checkCases(Placement node) {
        Set<Object> seen = new HashSet<>();
        for (int i = 1;
                i < node.spec().type().ports().size() && i <= node.children().size();
                i++) {
            if (!node.spec().bindings().containsKey("case_" + i)) {
                unreachable(node.children().get(i - 1), "case_" + i + " is not set");
            } else if (node.spec()
                    .literal("case_" + i)
                    .filter(value -> !seen.add(value))
                    .isPresent()) {
                unreachable(node.children().get(i - 1), "case_" + i + " repeats an earlier case");
            }
        }
    }

    private void checkThresholds(NodeSpec node) {
        for (String port : THRESHOLDS) {
            try {
                if (node.literal(port).orElse(null) instanceof Integer count
                        && !node.children().isEmpty()) {
                    Concurrent.threshold(count, node.children().size());
                }
            } catch (IllegalArgumentException e) {
                problems.error(node.element().locate(port), port + ": " + e.getMessage());
            }
        }
    }

    private void unreachable(Placement node, String reason) {
        problems.warning(
                node.spec().location(),
                "'" + node.spec().name() + "' is unreachable: " + reason + "; reorder or remove it");
    }
}
