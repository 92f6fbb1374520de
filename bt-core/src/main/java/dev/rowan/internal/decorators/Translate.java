package dev.rowan.internal.decorators;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.engine.Site;

/** The decorators that only change what their child's success and failure mean. */
public final class Translate extends Decorator {
    public static final NodeType INVERTER =
            type("Inverter", Status.FAILURE, Status.SUCCESS, "Swaps its child's success and failure.");
    public static final NodeType FORCE_SUCCESS =
            type("ForceSuccess", Status.SUCCESS, Status.SUCCESS, "Succeeds when its child ends, however it ends.");
    public static final NodeType FORCE_FAILURE =
            type("ForceFailure", Status.FAILURE, Status.FAILURE, "Fails when its child ends, however it ends.");
    public static final NodeType KEEP_RUNNING = NodeType.of(
                    "KeepRunningUntilFailure", () -> new Translate(Status.RUNNING, Status.FAILURE, Status.RUNNING))
            .withHelp("Starts its child again after each success. Fails when the child fails.");
    public static final NodeType SUBTREE =
            type("SubTree", Status.SUCCESS, Status.FAILURE, "Runs another tree, on a blackboard of its own.");

    private final Site site = Cells.site();
    private final Status onSuccess;
    private final Status onFailure;
    private final Status onSkipped;

    private Translate(Status onSuccess, Status onFailure, Status onSkipped) {
        this.onSuccess = onSuccess;
        this.onFailure = onFailure;
        this.onSkipped = onSkipped;
    }

    private static NodeType type(String name, Status onSuccess, Status onFailure, String help) {
        return NodeType.of(name, () -> new Translate(onSuccess, onFailure, Status.SKIPPED))
                .withHelp(help);
    }

    @Override
    protected Status decorate(Node child) {
        markRunning();
        Status result = child.tick();
        if (result == Status.SUCCESS && onSuccess == Status.FAILURE) {
            site.blame();
        }
        return result == Status.SUCCESS
                ? onSuccess
                : result == Status.FAILURE ? onFailure : result == Status.SKIPPED ? onSkipped : result;
    }
}
