package dev.rowan.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.bt.Action;
import dev.rowan.bt.Clock;
import dev.rowan.bt.Mission;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.RandomTrees;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.Xml;
import dev.rowan.internal.value.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HaltAndResumeTest {
    private static final Status[] RESULTS = {Status.SUCCESS, Status.FAILURE, Status.RUNNING, Status.RUNNING};

    /** A tree whose leaves depend only on the seed, the time and their place, so that two of them can be compared. */
    private static final class Run {
        final Set<Integer> running = new HashSet<>();
        final List<Integer> ticked = new ArrayList<>();
        final LiveTree tree;
        int step;

        Run(long seed, boolean throwing) {
            NodeType work = NodeType.action("Work", setup -> new Action(setup) {
                private final int index = Site.of(setup).placement().index();

                @Override
                protected Status onStart() {
                    assertThat(running.add(index))
                            .as("an action starts only when it is not running")
                            .isTrue();
                    return onRunning();
                }

                @Override
                protected Status onRunning() {
                    ticked.add(index);
                    int roll = new SplittableRandom(seed + 1000L * step + index).nextInt(40);
                    if (throwing && roll == 0) {
                        throw new IllegalStateException("broken");
                    }
                    if (RESULTS[roll % 4] != Status.RUNNING) {
                        running.remove(index);
                    }
                    return RESULTS[roll % 4];
                }

                @Override
                protected void onStop() {
                    running.remove(index);
                }
            });
            tree = (LiveTree) Mission.parse(
                            new RandomTrees(seed).mission(),
                            NodeCatalog.builtIn().with(work))
                    .newTree(Services.none().with(Clock.class, () -> step * 100_000_000L));
            tree.blackboard().set("n", 1);
        }

        String tick() {
            step++;
            ticked.clear();
            try {
                return tree.tick() + " " + ticked + " " + tree.blackboard().entry("n");
            } catch (NodeException e) {
                assertThat(running).as("after an exception").isEmpty();
                return e.getMessage();
            }
        }
    }

    @Property(seed = "3", tries = 2000)
    void noActionIsLeftRunningAfterAHalt(@ForAll long seed) {
        Run run = new Run(seed, true);
        for (int round = 1; round <= 5; round++) {
            IntStream.range(0, round).forEach(unused -> run.tick());
            try {
                run.tree.halt();
            } catch (NodeException e) {
                assertThat(e).hasMessageMatching(".*(broken|condition was skipped).*");
            }
            assertThat(run.running).isEmpty();
        }
    }

    @Property(seed = "4", tries = 1000)
    void aRestoredTreeGoesOnExactlyAsTheOriginalDoes(@ForAll long seed) {
        Run original = new Run(seed, false);
        IntStream.rangeClosed(0, Math.floorMod(seed, 7)).forEach(unused -> original.tick());
        Run restored = new Run(seed, false);
        restored.step = original.step;
        Checkpoint.restore(Json.parse(Checkpoint.of(original.tree, "v").toString()), restored.tree);

        for (int i = 0; i < 12; i++) {
            assertThat(restored.tick()).isEqualTo(original.tick());
        }
    }

    @Test
    void anActionThatIsUnsafeToRepeatFailsInsteadOfStartingAgain() {
        AtomicInteger starts = new AtomicInteger();
        NodeType dose = NodeType.action("Dose", setup -> new Action(setup) {
                    @Override
                    protected Status onStart() {
                        starts.incrementAndGet();
                        return Status.RUNNING;
                    }

                    @Override
                    protected Status onRunning() {
                        return Status.RUNNING;
                    }

                    @Override
                    protected void onStop() {}
                })
                .unsafeToRepeat();
        Mission mission =
                Mission.parse(Xml.tree("<Dose/>"), NodeCatalog.builtIn().with(dose));
        LiveTree first = (LiveTree) mission.newTree(Services.none());
        LiveTree second = (LiveTree) mission.newTree(Services.none());
        first.tick();
        Checkpoint.restore(Checkpoint.of(first, "v"), second);

        assertThat(second.tick()).isEqualTo(Status.FAILURE);
        assertThat(starts).hasValue(1);
        assertThat(second.lastFailure().orElseThrow()).contains("not safe to repeat");
    }
}
