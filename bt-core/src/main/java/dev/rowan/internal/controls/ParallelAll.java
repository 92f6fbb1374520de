package dev.rowan.internal.controls;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;

/** Lets every child finish, and only then decides. */
public final class ParallelAll extends Concurrent {

    public static final NodeType TYPE = NodeType.of("ParallelAll", ParallelAll::new)
            .withHelp("Ticks all its children side by side until every one has ended. Never halts one early.");

    private final Input<Integer> maxFailures =
            input("max_failures", ValueType.INTEGER, "1", "This many failures or more make it fail; -1 is all.");

    @Override
    protected Status onTick() {
        int fatal = threshold(maxFailures.get(), childCount());
        markRunning();
        int skipped = 0;
        for (int i = 0; i < childCount(); i++) {
            if (advance(i) == Status.SKIPPED) {
                skipped++;
            }
        }
        if (skipped == childCount()) {
            return Status.SKIPPED;
        }
        if (skipped + successes + failures < childCount()) {
            return Status.RUNNING;
        }
        return finish(failures >= fatal ? Status.FAILURE : Status.SUCCESS);
    }
}
