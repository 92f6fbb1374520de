package dev.rowan.bt;

import java.util.List;
import java.util.Random;

/** Random missions over every kind of control node and decorator, with {@code <Work/>} at the leaves. */
public final class RandomTrees {
    private static final List<String> CONTROLS = List.of(
            "Sequence",
            "Fallback",
            "AsyncSequence",
            "AsyncFallback",
            "SequenceWithMemory",
            "ReactiveSequence",
            "ReactiveFallback",
            "Parallel",
            "Parallel success_count='1'",
            "Parallel success_threshold='2'",
            "ParallelAll",
            "IfThenElse",
            "WhileDoElse",
            "TryCatch",
            "TryCatch catch_on_halt='true'",
            "Switch2 variable='{n}' case_1='1' case_2='2'",
            "PipelineSequence",
            "RoundRobin wrap_around='true'");
    private static final List<String> DECORATORS = List.of(
            "Inverter",
            "ForceSuccess",
            "KeepRunningUntilFailure",
            "Repeat num_cycles='2'",
            "RetryUntilSuccessful num_attempts='3'",
            "Timeout msec='250'",
            "Delay delay_msec='150'",
            "RunOnce",
            "RateController hz='4'",
            "Precondition if='n != 2'",
            "LoopInt queue='1;2;3' value='{n}'",
            "SkipUnlessUpdated entry='n'",
            "WaitValueUpdate entry='n'",
            "BlackboardCheckInt value_A='{n}' value_B='1'");
    private static final List<String> LEAVES =
            List.of("Work", "Work", "Work", "Sleep msec='200'", "Script code='n = 3 - n'", "WasEntryUpdated entry='n'");
    private static final List<String> GUARDS = List.of(
            " _while='n != 2'", " _skipIf='n == 1'", " _failureIf='n == 3'", " _post='n = 1'", " _onHalted='n = 2'");

    private final Random random;
    private final StringBuilder subtrees = new StringBuilder();
    private int subtreeCount;

    public RandomTrees(long seed) {
        random = new Random(seed);
    }

    public String mission() {
        return mission(4);
    }

    public String mission(int depth) {
        String main = node(depth);
        return Xml.trees("<BehaviorTree ID=\"Main\">" + main + "</BehaviorTree>" + subtrees);
    }

    private String node(int depth) {
        int kind = depth == 0 ? 0 : random.nextInt(12);
        if (kind == 1) {
            String id = "Part" + subtreeCount++;
            String body = node(depth - 1);
            subtrees.append("<BehaviorTree ID='" + id + "'>" + body + "</BehaviorTree>\n");
            return element(List.of("SubTree ID='" + id + "' n='{n}'", "SubTree ID='" + id + "' n='1'"), 0, depth);
        }
        if (kind == 2) {
            return element(List.of("RecoveryNode"), 2, depth);
        }
        return kind == 0
                ? element(LEAVES, 0, depth)
                : kind < 7 ? element(DECORATORS, 1, depth) : element(CONTROLS, 3, depth);
    }

    private String element(List<String> choices, int children, int depth) {
        String opening = choices.get(random.nextInt(choices.size()));
        StringBuilder xml = new StringBuilder(
                "<" + opening + (random.nextInt(4) == 0 ? GUARDS.get(random.nextInt(GUARDS.size())) : "") + ">\n");
        for (int i = 0; i < children; i++) {
            xml.append(node(depth - 1));
        }
        return xml + "</" + opening.split(" ")[0] + ">";
    }
}
