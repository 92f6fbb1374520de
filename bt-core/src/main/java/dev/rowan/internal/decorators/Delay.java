package dev.rowan.internal.decorators;

import static dev.rowan.bt.Declare.countdown;
import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Countdown;
import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.value.PortTypes;

/** Waits before it ticks its child. */
public final class Delay extends Decorator {

    public static final NodeType TYPE = NodeType.of("Delay", Delay::new).withHelp("Waits, and then runs its child.");

    private final Input<Integer> millis = input("delay_msec", PortTypes.MILLISECONDS, "The wait, in milliseconds.");
    private final Countdown countdown = countdown();
    private boolean waited;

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
