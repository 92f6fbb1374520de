package dev.rowan.internal.controls;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Format 3's Parallel. It counts afresh from the first child on each tick, so it may tick more children than format 4's. */
public final class ThresholdParallel extends Concurrent {
    private static final Port<Integer> SUCCESSES = Port.input(
                    "success_threshold", ValueType.INTEGER, "How many children must succeed; -1 is all.")
            .orElse("-1");
    private static final Port<Integer> FAILURES = Port.input(
                    "failure_threshold", ValueType.INTEGER, "How many failures make it fail; -1 is all.")
            .orElse("1");
    private static final Port<Integer> OLDEST = Port.input(
                    "threshold", ValueType.INTEGER, "The only port before version 3.5: how many must succeed.")
            .optional();

    public static final NodeType TYPE = NodeType.control("Parallel", ThresholdParallel::new)
            .withPorts(SUCCESSES, FAILURES, OLDEST)
            .withHelp("Ticks all its children side by side, until a threshold is reached.");

    private final Input<Integer> successThreshold;
    private final Input<Integer> failureThreshold;
    private final Input<Integer> onlyThreshold;

    private ThresholdParallel(NodeSetup setup) {
        super(setup);
        successThreshold = setup.input(SUCCESSES);
        failureThreshold = setup.input(FAILURES);
        onlyThreshold = setup.input(OLDEST);
    }

    @Override
    protected Status onTick() {
        Integer only = onlyThreshold.find();
        int needed = threshold(only == null ? successThreshold.get() : only, childCount());
        int fatal = only == null ? threshold(failureThreshold.get(), childCount()) : childCount();
        markRunning();
        int succeeded = 0;
        int failed = 0;
        for (int i = 0; i < childCount(); i++) {
            Status result = advance(i);
            if (result == Status.SUCCESS && ++succeeded == needed) {
                return finish(Status.SUCCESS);
            }
            if (result == Status.FAILURE && (++failed > childCount() - needed || failed == fatal)) {
                return finish(Status.FAILURE);
            }
        }
        return Status.RUNNING;
    }
}
