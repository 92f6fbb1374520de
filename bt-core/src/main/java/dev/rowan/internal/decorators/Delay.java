package dev.rowan.internal.decorators;

import dev.rowan.bt.Countdown;
import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.value.PortTypes;

/** Waits before it ticks its child. */
public final class Delay extends Decorator {
    private static final Port<Integer> MSEC =
            Port.input("delay_msec", PortTypes.MILLISECONDS, "The wait, in milliseconds.");

    public static final NodeType TYPE =
            NodeType.decorator("Delay", Delay::new).withPorts(MSEC).withHelp("Waits, and then runs its child.");

    private final Input<Integer> millis;
    private final Countdown countdown;
    private boolean waited;

    private Delay(NodeSetup setup) {
        super(setup);
        millis = setup.input(MSEC);
        countdown = setup.countdown();
    }

    @Override
    protected Status decorate(Node child) {
        markRunning();
        if (!waited) {
            if (!countdown.isStarted()) {
                countdown.start(millis.get());
                return Status.RUNNING;
            }
            if (!countdown.isExpired()) {
                return Status.RUNNING;
            }
            countdown.stop();
        }
        Status result = child.tick();
        waited = !result.isCompleted();
        return result;
    }

    @Override
    protected void onHalt() {
        countdown.stop();
        waited = false;
    }

    @Override
    protected void remember(NodeState state) {
        waited = state.keep("waited", waited);
    }
}
