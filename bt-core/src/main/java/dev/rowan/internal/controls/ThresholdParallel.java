package dev.rowan.internal.controls;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.optional;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Format 3's Parallel. It counts afresh from the first child on each tick, so it may tick more children than format 4's. */
public final class ThresholdParallel extends Concurrent {

    public static final NodeType TYPE = NodeType.of("Parallel", ThresholdParallel::new)
            .withHelp("Ticks all its children side by side, until a threshold is reached.");

    private final Input<Integer> successThreshold =
            input("success_threshold", ValueType.INTEGER, "-1", "How many children must succeed; -1 is all.");
    private final Input<Integer> failureThreshold =
            input("failure_threshold", ValueType.INTEGER, "1", "How many failures make it fail; -1 is all.");
    private final Input<Integer> onlyThreshold =
            optional("threshold", ValueType.INTEGER, "The only port before version 3.5: how many must succeed.");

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
