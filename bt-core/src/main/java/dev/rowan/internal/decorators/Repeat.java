package dev.rowan.internal.decorators;

import static dev.rowan.bt.Declare.input;

import dev.rowan.bt.Decorator;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.engine.Site;

/** Repeat and RetryUntilSuccessful, which mirror each other: one status means "again", and the other ends the loop. */
public final class Repeat extends Decorator {
    /** A loop of instant children returns RUNNING after this many rounds, so that it cannot hold the tick for ever. */
    public static final int MOST_ROUNDS_IN_A_TICK = 10_000;

    private static final Port<Integer> CYCLES =
            Port.input("num_cycles", ValueType.INTEGER, "How often to run the child; -1 is for ever.");
    private static final Port<Integer> ATTEMPTS =
            Port.input("num_attempts", ValueType.INTEGER, "How often to try in all; -1 is for ever.");

    private final Site site = Cells.site();
    private final Input<Integer> limit;
    private final Status again;
    private final boolean yields;
    private int count;

    private Repeat(Port<Integer> limit, Status again, boolean yields) {
        this.limit = input(limit);
        this.again = again;
        this.yields = yields;
    }

    /** Format 4 returns RUNNING after a round that took a single tick. Format 3 goes straight on. */
    public static NodeType repeat(boolean yields) {
        return NodeType.of("Repeat", () -> new Repeat(CYCLES, Status.SUCCESS, yields))
                .withHelp("Runs its child a number of times. Fails as soon as the child fails.");
    }

    public static NodeType retry(String name, boolean yields) {
        return NodeType.of(name, () -> new Repeat(ATTEMPTS, Status.FAILURE, yields))
                .withHelp("Runs its child until it succeeds. Fails when the attempts are used up.");
    }

    @Override
    protected Status decorate(Node child) {
        int most = limit.get();
        markRunning();
        for (int round = 1; most == -1 || count < most; round++) {
            boolean fresh = child.status() == Status.IDLE;
            Status result = child.tick();
            if (result == Status.RUNNING) {
                return result;
            }
            if (result == Status.FAILURE && again == Status.FAILURE) {
                most = limit.get();
            }
            child.reset();
            if (result != again) {
                count = result == Status.SKIPPED ? count : 0;
                return result;
            }
            // An endless loop does not count, so that its rounds are one and the same state.
            count += most == -1 ? 0 : 1;
            if ((most == -1 || count < most)
                    && ((yields && fresh) || round == MOST_ROUNDS_IN_A_TICK || !site.mayGoRound())) {
                wake();
                return Status.RUNNING;
            }
        }
        // The limit may have been lowered while the child was running.
        child.reset();
        count = 0;
        return again;
    }

    @Override
    protected void onHalt() {
        count = 0;
    }

    @Override
    protected void remember(NodeState state) {
        count = state.keep("count", count);
    }
}
