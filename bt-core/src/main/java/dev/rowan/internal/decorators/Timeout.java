package dev.rowan.internal.decorators;

import static dev.rowan.bt.Declare.countdown;
import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Countdown;
import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.value.PortTypes;

/** Halts a child that runs too long. */
public final class Timeout extends Decorator {

    public static final NodeType TYPE = NodeType.of("Timeout", Timeout::new)
            .withHelp("Halts its child and fails if the child is still running when the time is up.");

    private final Input<Integer> millis =
            input("msec", PortTypes.MILLISECONDS, "The time allowed, in milliseconds; 0 is no limit.");
    private final Countdown countdown = countdown();

    @Override
    protected Status decorate(Node child) {
        markRunning();
        if (!countdown.isStarted() && millis.get() > 0) {
            countdown.start(millis.get());
        } else if (child.status() == Status.RUNNING && countdown.isExpired()) {
            countdown.stop();
            child.reset();
            return fail("the time was up");
        }
        Status result = child.tick();
        if (result != Status.RUNNING) {
            countdown.stop();
        }
        return result;
    }

    @Override
    protected void onHalt() {
        countdown.stop();
    }
}
