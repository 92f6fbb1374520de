package dev.rowan.internal.load;

import dev.rowan.bt.NodeType;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.actions.Always;
import dev.rowan.internal.actions.GetField;
import dev.rowan.internal.actions.GiveUp;
import dev.rowan.internal.actions.Progress;
import dev.rowan.internal.actions.Report;
import dev.rowan.internal.actions.RunScript;
import dev.rowan.internal.actions.SetBlackboard;
import dev.rowan.internal.actions.Sleep;
import dev.rowan.internal.actions.UnsetBlackboard;
import dev.rowan.internal.actions.WasEntryUpdated;
import dev.rowan.internal.controls.IfThenElse;
import dev.rowan.internal.controls.InOrder;
import dev.rowan.internal.controls.Parallel;
import dev.rowan.internal.controls.ParallelAll;
import dev.rowan.internal.controls.PipelineSequence;
import dev.rowan.internal.controls.Reactive;
import dev.rowan.internal.controls.RecoveryNode;
import dev.rowan.internal.controls.RoundRobin;
import dev.rowan.internal.controls.SequenceWithMemory;
import dev.rowan.internal.controls.Switch;
import dev.rowan.internal.controls.TryCatch;
import dev.rowan.internal.controls.WhileDoElse;
import dev.rowan.internal.decorators.Delay;
import dev.rowan.internal.decorators.IfUpdated;
import dev.rowan.internal.decorators.Loop;
import dev.rowan.internal.decorators.Precondition;
import dev.rowan.internal.decorators.RateController;
import dev.rowan.internal.decorators.Repeat;
import dev.rowan.internal.decorators.RestartOnResume;
import dev.rowan.internal.decorators.RunOnce;
import dev.rowan.internal.decorators.Timeout;
import dev.rowan.internal.decorators.Translate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The nodes that every catalog has. */
public final class BuiltInNodes {
    private static final List<NodeType> SHARED = List.of(
            InOrder.SEQUENCE,
            InOrder.ASYNC_SEQUENCE,
            SequenceWithMemory.TYPE,
            Reactive.SEQUENCE,
            InOrder.FALLBACK,
            InOrder.ASYNC_FALLBACK,
            Reactive.FALLBACK,
            Parallel.TYPE,
            ParallelAll.TYPE,
            IfThenElse.TYPE,
            WhileDoElse.TYPE,
            TryCatch.TYPE,
            Switch.withCases(2),
            Switch.withCases(3),
            Switch.withCases(4),
            Switch.withCases(5),
            Switch.withCases(6),
            Translate.INVERTER,
            Translate.FORCE_SUCCESS,
            Translate.FORCE_FAILURE,
            Translate.KEEP_RUNNING,
            Repeat.repeat(true),
            Repeat.retry("RetryUntilSuccessful", true),
            Timeout.TYPE,
            Delay.TYPE,
            RunOnce.TYPE,
            Precondition.TYPE,
            Loop.over("LoopInt", ValueType.INTEGER),
            Loop.over("LoopDouble", ValueType.NUMBER),
            Loop.over("LoopBool", ValueType.BOOLEAN),
            Loop.over("LoopString", ValueType.TEXT),
            IfUpdated.SKIP,
            IfUpdated.WAIT,
            Always.SUCCESS,
            Always.FAILURE,
            RunScript.ACTION,
            RunScript.CONDITION,
            SetBlackboard.TYPE,
            UnsetBlackboard.TYPE,
            Sleep.TYPE,
            WasEntryUpdated.TYPE);
    private static final List<NodeType> ADDED = List.of(
            RecoveryNode.TYPE,
            PipelineSequence.TYPE,
            RoundRobin.TYPE,
            RateController.TYPE,
            RestartOnResume.TYPE,
            Switch.ANY_CASES,
            Loop.over("ForEach", ValueType.ANY),
            GetField.TYPE,
            GiveUp.TYPE,
            Report.TYPE,
            Progress.TYPE);
    private static final Set<String> SHARED_NAMES =
            SHARED.stream().map(NodeType::name).collect(Collectors.toUnmodifiableSet());

    private BuiltInNodes() {}

    public static List<NodeType> all() {
        return Stream.concat(SHARED.stream(), ADDED.stream()).toList();
    }

    /** Whether BehaviorTree.CPP 4, and so Groot2, has this node too. */
    public static boolean isInBehaviorTreeCpp(String name) {
        return SHARED_NAMES.contains(name);
    }
}
