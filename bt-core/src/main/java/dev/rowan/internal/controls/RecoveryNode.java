package dev.rowan.internal.controls;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Control;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.decorators.Repeat;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.engine.Site;

/** Nav2's recovery: the second child repairs what made the first one fail. */
public final class RecoveryNode extends Control {

    public static final NodeType TYPE = NodeType.of("RecoveryNode", RecoveryNode::new)
            .withChildren(2, 2)
            .withHelp(
                    "Runs its first child. After a failure, runs the second and, if that succeeds, tries the first again.");

    private final Input<Integer> allowed =
            input("number_of_retries", ValueType.INTEGER, "1", "How often to recover and try again.");
    private final Site site = Cells.site();
    private boolean recovering;
    private int retries;

    @Override
    protected Status onTick() {
        markRunning();
        for (int step = 0; step < Repeat.MOST_ROUNDS_IN_A_TICK; step++) {
            Node child = child(recovering ? 1 : 0);
            Status result = child.tick();
            if (result == Status.RUNNING) {
                return result;
            }
            boolean again = recovering ? result == Status.SUCCESS : result == Status.FAILURE && retries < allowed.get();
            if (!again) {
                Status outcome = recovering ? Status.FAILURE : result;
                resetChildren();
                onHalt();
                return outcome;
            }
            child.reset();
            retries += recovering ? 1 : 0;
            recovering = !recovering;
            if (!site.mayGoRound()) {
                break;
            }
        }
        wake();
        return Status.RUNNING;
    }

    @Override
    protected void onHalt() {
        recovering = false;
        retries = 0;
    }

    @Override
    protected void remember(NodeState state) {
        recovering = state.keep("recovering", recovering);
        retries = state.keep("retries", retries);
    }
}
