package dev.rowan.internal.controls;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Ticks every unfinished child, and ends as soon as enough have succeeded or failed. */
public final class Parallel extends Concurrent {

    public static final NodeType TYPE = NodeType.of("Parallel", Parallel::new)
            .withHelp(
                    "Ticks all its children side by side. Ends, halting the rest, once enough have succeeded or failed.");

    private final Input<Integer> successCount =
            input("success_count", ValueType.INTEGER, "-1", "How many children must succeed; -1 is all.");
    private final Input<Integer> failureCount =
            input("failure_count", ValueType.INTEGER, "1", "How many failures make it fail; -1 is all.");

    @Override
    protected Status onTick() {
        boolean skippedCount = successCount.get() < 0;
        int needed = threshold(successCount.get(), childCount());
        int fatal = threshold(failureCount.get(), childCount());
        markRunning();
        int skipped = 0;
        for (int i = 0; i < childCount(); i++) {
            if (advance(i) == Status.SKIPPED) {
                skipped++;
            }
            if (successes + (skippedCount ? skipped : 0) >= needed) {
                return finish(Status.SUCCESS);
            }
            if (childCount() - failures < needed || failures == fatal) {
                return finish(Status.FAILURE);
            }
        }
        return skipped == childCount() ? Status.SKIPPED : Status.RUNNING;
    }
}
