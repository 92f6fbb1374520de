package dev.rowan.internal.actions;

import static dev.rowan.bt.Declare.countdown;
import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Action;
import dev.rowan.bt.Countdown;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.value.PortTypes;

/** Waits on the tree's clock. It is not an {@link Action}, so that a resumed mission sleeps only for what was left. */
public final class Sleep extends Node {

    public static final NodeType TYPE = NodeType.of("Sleep", Sleep::new).withHelp("Waits, and then succeeds.");

    private final Input<Integer> millis = input("msec", PortTypes.MILLISECONDS, "The wait, in milliseconds.");
    private final Countdown countdown = countdown();

    @Override
    protected Status onTick() {
        if (status() == Status.IDLE && millis.get() > 0) {
            countdown.start(millis.get());
            return Status.RUNNING;
        }
        if (countdown.isStarted() && !countdown.isExpired()) {
            return Status.RUNNING;
        }
        countdown.stop();
        return Status.SUCCESS;
    }

    @Override
    protected void onHalt() {
        countdown.stop();
    }
}
