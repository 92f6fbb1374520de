package dev.rowan.internal.actions;

import dev.rowan.bt.Action;
import dev.rowan.bt.Countdown;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.value.PortTypes;

/** Waits on the tree's clock. It is not an {@link Action}, so that a resumed mission sleeps only for what was left. */
public final class Sleep extends Node {
    private static final Port<Integer> MSEC = Port.input("msec", PortTypes.MILLISECONDS, "The wait, in milliseconds.");

    public static final NodeType TYPE =
            NodeType.action("Sleep", Sleep::new).withPorts(MSEC).withHelp("Waits, and then succeeds.");

    private final Input<Integer> millis;
    private final Countdown countdown;

    private Sleep(NodeSetup setup) {
        super(setup);
        millis = setup.input(MSEC);
        countdown = setup.countdown();
    }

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
