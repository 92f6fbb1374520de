package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.Status;
import java.util.Arrays;

/** What the parallel nodes share: which children have ended in this round, and how. */
public abstract class Concurrent extends Control {

    private final Status[] ended = new Status[childCount()];

    int successes;
    int failures;

    Concurrent() {
        Arrays.fill(ended, Status.IDLE);
    }

    /** A count of children. Negative ones count back from the end, so that -1 means all. */
    public static int threshold(int written, int children) {
        if (written > children) {
            throw new IllegalArgumentException("the threshold " + written + " can never be reached with " + children
                    + " children; lower it, or use -1 for all");
        }
        return written < 0 ? Math.max(0, children + written + 1) : written;
    }

    /** Ticks a child unless it has ended, and gives its result. */
    final Status advance(int index) {
        if (ended[index] != Status.IDLE) {
            return ended[index];
        }
        Status result = child(index).tick();
        note(index, result);
        return result;
    }

    private void note(int index, Status result) {
        if (result.isCompleted()) {
            ended[index] = result;
            successes += result == Status.SUCCESS ? 1 : 0;
            failures += result == Status.FAILURE ? 1 : 0;
        }
    }

    final Status finish(Status result) {
        onHalt();
        resetChildren();
        return result;
    }

    @Override
    protected final void onHalt() {
        Arrays.fill(ended, Status.IDLE);
        successes = 0;
        failures = 0;
    }

    @Override
    protected final void remember(NodeState state) {
        successes = 0;
        failures = 0;
        for (int i = 0; i < ended.length; i++) {
            boolean succeeded = state.keep("succeeded" + i, ended[i] == Status.SUCCESS);
            boolean failed = state.keep("failed" + i, ended[i] == Status.FAILURE);
            ended[i] = Status.IDLE;
            note(i, succeeded ? Status.SUCCESS : failed ? Status.FAILURE : Status.IDLE);
        }
    }
}
