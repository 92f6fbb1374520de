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
import dev.rowan.internal.load.NodeSpec;
import dev.rowan.internal.load.Placement;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A tree under test, with its stubs, its virtual clock and a record of what it did. */
final class TestRun implements TreeObserver, Reporter {
    private static final int MAX_TICKS = 100_000;
    private static final int MAX_TICKS_WITHOUT_TIME = 100;
    private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final List<String> log = new ArrayList<>();
    private final List<NodeSpec> visits = new ArrayList<>();
    private final BitSet ticked = new BitSet();
    private final Map<String, @Nullable Object> result = new LinkedHashMap<>();
    private final Map<String, StubScript> stubs;
    private final LiveTree tree;
    private long nanos;
    private Status status = Status.IDLE;

    TestRun(LoadedMission mission, Map<String, StubScript> stubs) {
        this.stubs = stubs;
        Services services = Services.none()
                .with(Clock.class, () -> nanos)
                .with(TreeObserver.class, this)
                .with(Reporter.class, this)
                .with(Journal.class, Journal.SILENT);
        tree = new LiveTree(mission.layout(), services, this::node);
    }

    private Node node(Site site) {
        NodeSpec spec = site.placement().spec();
        if (spec.origin() == NodeSpec.Origin.STUB) {
            String label = stubs.containsKey(spec.name()) ? spec.name() : spec.id();
            return new Stub(site, label, Objects.requireNonNull(stubs.get(label)), log);
        }
        try {
            return LiveTree.declaredNode(site);
        } catch (MissionException e) {
            return new Node(site) {
                @Override
                protected Status onTick() {
                    throw new IllegalStateException("a test has no robot or database; add a stub for " + spec.id());
                }
            };
        }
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
        for (int ticks = 1; ticks <= MAX_TICKS && (status == Status.IDLE || status == Status.RUNNING); ticks++) {
            tick();
            if (!tree.wakeup().take() || ticks % MAX_TICKS_WITHOUT_TIME == 0) {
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

    /** The nodes in the order in which they started. One that a precondition turned away did not start. */
    List<NodeSpec> visits() {
        return visits;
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
            visits.add(node.spec());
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
