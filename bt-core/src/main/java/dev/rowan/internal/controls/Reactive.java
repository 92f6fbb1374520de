package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/** Starts from the first child on every tick. When one is running, all the others are halted, after it has started. */
public final class Reactive extends Control {
    public static final NodeType SEQUENCE = NodeType.of("ReactiveSequence", () -> new Reactive(Status.SUCCESS))
            .withHelp(
                    "A Sequence that starts from its first child on every tick, and halts a running child when an earlier one stops succeeding.");
    public static final NodeType FALLBACK = NodeType.of("ReactiveFallback", () -> new Reactive(Status.FAILURE))
            .withHelp(
                    "A Fallback that starts from its first child on every tick, and halts a running child when an earlier one stops failing.");

    private final Status goOn;

    private Reactive(Status goOn) {
        this.goOn = goOn;
    }

    @Override
    protected Status onTick() {
        markRunning();
        Status outcome = Status.SKIPPED;
        for (int i = 0; i < childCount(); i++) {
            Status result = child(i).tick();
            if (result == Status.RUNNING) {
                resetAllBut(i);
                return result;
            }
            if (result == Status.SKIPPED) {
                child(i).reset();
                continue;
            }
            outcome = result;
            if (result != goOn) {
                break;
            }
        }
        resetChildren();
        return outcome;
    }

    private void resetAllBut(int running) {
        for (int i = 0; i < childCount(); i++) {
            if (i != running) {
                child(i).reset();
            }
        }
    }
}
