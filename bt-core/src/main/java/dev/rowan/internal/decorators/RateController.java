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

/** Nav2's rate limit. It only slows a child down under a parent that does not reset it, such as PipelineSequence. */
public final class RateController extends Decorator {

    public static final NodeType TYPE = NodeType.of("RateController", RateController::new)
            .withHelp("Starts its child at most so often, and returns RUNNING in between.");

    private final Input<Double> hertz =
            input("hz", PortTypes.POSITIVE, "10", "How often each second the child may start.");
    private final Countdown pause = countdown();

    @Override
    protected Status decorate(Node child) {
        boolean first = status() == Status.IDLE;
        markRunning();
        if (!first && child.status() != Status.RUNNING && !pause.isExpired()) {
            return Status.RUNNING;
        }
        if (first) {
            startPause();
        }
        Status result = child.tick();
        if (result == Status.SUCCESS) {
            startPause();
        }
        return result;
    }

    private void startPause() {
        pause.start(Math.round(1000 / hertz.get()));
    }
}
