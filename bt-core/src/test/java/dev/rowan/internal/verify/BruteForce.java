package dev.rowan.internal.verify;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.engine.Timers;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.tree.Placement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Plays every run of up to a few ticks on a fresh tree each, and merges nothing. */
final class BruteForce implements TreeObserver {
    static final int TICKS = 4;
    private static final int MOST_RUNS = 3000;

    final BitSet reached = new BitSet();
    int shortestWithoutA = Integer.MAX_VALUE;
    int shortestTogether = Integer.MAX_VALUE;
    boolean exhausted;
    /** The choices of the present run, each with how many options it had. */
    private final List<int[]> choices = new ArrayList<>();

    private int next;
    private boolean tickedA;

    BruteForce(LoadedMission mission) {
        for (int run = 0; run < MOST_RUNS && !exhausted; run++) {
            play(mission);
            while (!choices.isEmpty() && ++choices.get(choices.size() - 1)[0] == choices.get(choices.size() - 1)[1]) {
                choices.remove(choices.size() - 1);
            }
            exhausted = choices.isEmpty();
        }
    }

    private int choose(int options) {
        if (next == choices.size()) {
            choices.add(new int[] {0, options});
        }
        return choices.get(next++)[0];
    }

    private void play(LoadedMission mission) {
        next = 0;
        tickedA = false;
        LiveTree tree = new LiveTree(
                mission.layout(),
                Services.none().with(Clock.class, () -> 0).with(TreeObserver.class, this),
                this::node);
        List<Placement> nodes = tree.layout().nodes();
        Predicate<String> running = name -> nodes.stream()
                .anyMatch(node -> node.spec().name().equals(name)
                        && tree.node(node.index()).status() == Status.RUNNING);
        for (int tick = 1; tick <= TICKS; tick++) {
            nodes.stream()
                    .map(node -> tree.node(node.index()))
                    .filter(node -> Timers.isWaiting(node) && choose(2) == 1)
                    .forEach(Timers::expire);
            Status status;
            try {
                status = tree.tick();
            } catch (NodeException e) {
                status = Status.FAILURE;
            }
            shortestTogether =
                    running.test("A") && running.test("B") ? Math.min(shortestTogether, tick) : shortestTogether;
            if (status != Status.RUNNING) {
                shortestWithoutA = tickedA ? shortestWithoutA : Math.min(shortestWithoutA, tick);
                return;
            }
        }
    }

    private Node node(Site site) {
        return !site.placement().spec().id().equals("Work")
                ? LiveTree.declaredNode(site)
                : new Node(site) {
                    @Override
                    protected Status onTick() {
                        return List.of(Status.SUCCESS, Status.FAILURE, Status.RUNNING)
                                .get(choose(3));
                    }
                };
    }

    @Override
    public void entering(Placement node, Status current) {
        reached.set(node.index());
        tickedA |= node.spec().name().equals("A");
    }
}
