package dev.rowan.internal.controls;

import dev.rowan.bt.Control;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;

/** Decides on every tick, and halts the other branch before it ticks the chosen one. */
public final class WhileDoElse extends Control {
    public static final NodeType TYPE = NodeType.of("WhileDoElse", WhileDoElse::new)
            .withChildren(2, 3)
            .withHelp(
                    "An IfThenElse that ticks its condition again on every tick, and changes branch when the answer changes.");

    @Override
    protected Status onTick() {
        markRunning();
        Status result = IfThenElse.decide(child(0));
        if (result == Status.RUNNING) {
            return result;
        }
        int branch = result == Status.SUCCESS ? 1 : 2;
        if (childCount() == 3) {
            child(3 - branch).reset();
        }
        if (branch < childCount()) {
            result = child(branch).tick();
        }
        if (result != Status.RUNNING) {
            resetChildren();
        }
        return result;
    }
}
