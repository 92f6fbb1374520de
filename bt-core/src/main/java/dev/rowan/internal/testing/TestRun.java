package dev.rowan.internal.testing;

import dev.rowan.bt.Clock;
import dev.rowan.bt.MissionException;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A tree under test, with its stubs, its virtual clock and a record of what it did. */
final class TestRun implements TreeObserver, Reporter {
    private static final int MAX_TICKS = 100_000;
    private static final long MAX_STEPS = 20_000_000;
    private static final long STEPS_THAT_TAKE_TIME = 10_000;
    private static final int MAX_TICKS_WITHOUT_TIME = 100;
    private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final List<String> log = new ArrayList<>();
    private final BitSet started = new BitSet();
    private final List<String> wanted;
    private int visited;
    private long steps;
    private final BitSet ticked = new BitSet();
    private final Map<String, @Nullable Object> result = new LinkedHashMap<>();
    private final Stubs stubs;
    private final LiveTree tree;
    private long nanos;
    private Status status = Status.IDLE;

    /** The nodes that are wanted, by name or type, are those that should start in this order. */
    TestRun(LoadedMission mission, Stubs stubs, List<String> wanted, TreeObserver observer) {
        this.wanted = wanted;
        this.stubs = stubs;
        Services services = Services.none()
                .with(Clock.class, () -> nanos)
                .with(TreeObserver.class, and(observer))
                .with(Reporter.class, this)
                .with(Journal.class, Journal.SILENT);
        tree = new LiveTree(mission.layout(), services, this::node);
    }

    private Node node(Site site) {
        return stubs.nodeFor(site, log::add).orElseGet(() -> {
            try {
                return site.placement().spec().origin() == NodeSpec.Origin.PALETTE
                        ? unstubbed(site, "only a palette declares this node")
                        : LiveTree.declaredNode(site);
            } catch (MissionException e) {
                return unstubbed(site, "a test has no robot or database");
            }
        });
    }

    private static Node unstubbed(Site site, String reason) {
        return new Node(site) {
            @Override
            protected Status onTick() {
                throw new IllegalStateException(
                        reason + "; add a stub for " + site.placement().spec().id());
            }
        };
    }

    /** Ticks once, and describes the tick as a test file does. */
    String tick() {
        log.clear();
        status = tree.tick();
        log.add("-> " + status);
        return String.join(" ", log);
    }

    /** Like {@link #tick}, where a node is expected to throw. */
    String tickIntoError() {
        try {
            return tick();
        } catch (NodeException e) {
            status = Status.IDLE;
            log.add("-> ERROR");
            return String.join(" ", log);
        }
    }

    String halt() {
        log.clear();
        tree.halt();
        status = Status.IDLE;
        return String.join(" ", log);
    }

    void pass(long moreNanos) {
        nanos += moreNanos;
    }

    /** Ticks until the root ends. Time passes whenever the tree has nothing to do at once. */
    void runToEnd() {
        for (int ticks = 1;
                ticks <= MAX_TICKS && steps < MAX_STEPS && (status == Status.IDLE || status == Status.RUNNING);
                ticks++) {
            long before = steps;
            tick();
            if (!tree.wakeup().take()
                    || steps - before >= STEPS_THAT_TAKE_TIME
                    || ticks % MAX_TICKS_WITHOUT_TIME == 0) {
                pass(STEP_NANOS);
            }
        }
    }

    Status status() {
        return status;
    }

    LiveTree tree() {
        return tree;
    }

    /** How many of the wanted nodes have started in their order. One that a precondition turned away did not start. */
    int visited() {
        return visited;
    }

    boolean hasStarted(String name) {
        return started.stream().anyMatch(index -> isCalled(tree.layout().nodes().get(index), name));
    }

    private static boolean isCalled(Placement node, String name) {
        return node.spec().name().equals(name) || node.spec().id().equals(name);
    }

    boolean wasTicked(Placement node) {
        return ticked.get(node.index());
    }

    Map<String, @Nullable Object> reported() {
        return result;
    }

    @Override
    public void entering(Placement node, Status current) {
        ticked.set(node.index());
        if (current != Status.RUNNING) {
            steps++;
            started.set(node.index());
            visited += visited < wanted.size() && isCalled(node, wanted.get(visited)) ? 1 : 0;
        }
    }

    @Override
    public void progress(int percent) {}

    @Override
    public void result(Map<String, ? extends @Nullable Object> fields) {
        result.putAll(fields);
    }

    @Override
    public void finding(String kind, Object details) {}

    @Override
    public String photo(String label, byte[] jpeg, Object details) {
        return label;
    }
}
