package dev.rowan.internal.engine;

import dev.rowan.bt.Clock;
import dev.rowan.bt.MissionException;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.Problem;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.Tree;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.socket.Blame;
import dev.rowan.internal.tree.Guard;
import dev.rowan.internal.tree.Layout;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes of one run, built from a layout. */
public final class LiveTree implements Tree {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    /** Loops that never wait share this many rounds in a tick, however they are nested. */
    public static final int MOST_ROUNDS = 100_000;

    private final Layout layout;
    private final Reading.Source readings;
    private final Services services;
    private final Wakeup wakeup;
    private final @Nullable TreeObserver observer;
    private final Node[] nodes;
    private final Map<ScriptIn, Expression> expressions = new HashMap<>();
    private @Nullable Placement lastFailed;
    private String lastReason = "";
    private final Blame blame = new Blame();
    private int rounds;

    private record ScriptIn(Script script, Scope scope) {}

    /** The factory makes the node for each site, which lets a test put stubs in. */
    public LiveTree(Layout layout, Services given, Function<Site, Node> factory) {
        this.layout = layout;
        services = given.with(Clock.class, given.find(Clock.class).orElse(Clock.SYSTEM));
        wakeup = given.find(Wakeup.class).orElseGet(Wakeup::new);
        observer = given.find(TreeObserver.class).orElse(null);
        readings = given.find(Reading.Source.class).orElse(node -> Reading.PLAIN);
        nodes = new Node[layout.nodes().size()];
        build(layout.root(), factory);
    }

    /** The ordinary factory: the node's own constructor, once its services are known to be there. */
    public static Node declaredNode(Site site) {
        if (!site.type().services().isEmpty()) {
            unmetNeed(site.placement().spec(), site::hasService).ifPresent(problem -> {
                throw new MissionException(List.of(problem));
            });
        }
        return site.type().create(site);
    }

    public static Optional<Problem> unmetNeed(NodeSpec node, Predicate<Class<?>> available) {
        return node.type().services().stream()
                .filter(available.negate())
                .findFirst()
                .map(
                        service -> node.location()
                                .problem(
                                        Problem.Severity.ERROR,
                                        node.id() + " needs a " + service.getSimpleName()
                                                + ", which this run does not have; run the mission where there is one, or take the node out"));
    }

    private Node build(Placement placement, Function<Site, Node> factory) {
        Node[] children = new Node[placement.children().size()];
        for (int i = 0; i < children.length; i++) {
            children[i] = build(placement.children().get(i), factory);
        }
        Site site = new Site(this, placement, children);
        try {
            nodes[placement.index()] = factory.apply(site);
        } catch (MissionException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw site.fault(e);
        }
        return nodes[placement.index()];
    }

    @Override
    public Status tick() {
        beginTick();
        try {
            Status status = nodes[0].tick();
            if (status.isCompleted()) {
                nodes[0].reset();
            }
            return status;
        } catch (RuntimeException | Error e) {
            haltAll().forEach(e::addSuppressed);
            throw e;
        } finally {
            notifyTicked();
        }
    }

    @Override
    public Status run() throws InterruptedException {
        try {
            Status status = tick();
            while (status == Status.RUNNING) {
                wakeup.await(POLL_NANOS);
                status = tick();
            }
            return status;
        } catch (InterruptedException e) {
            haltAll().forEach(e::addSuppressed);
            throw e;
        }
    }

    @Override
    public void halt() {
        List<NodeException> faults = haltAll();
        notifyTicked();
        if (!faults.isEmpty()) {
            faults.stream().skip(1).forEach(faults.get(0)::addSuppressed);
            throw faults.get(0);
        }
    }

    /**
     * Halts from the root, and then visits every node anyway: an exception can leave a running node under an idle
     * parent, and a node whose halt throws must not shield the others.
     */
    private List<NodeException> haltAll() {
        List<NodeException> faults = new ArrayList<>();
        for (int pass = 0; pass == 0 || (pass == 1 && !faults.isEmpty()); pass++) {
            for (Node node : nodes) {
                try {
                    node.reset();
                } catch (NodeException e) {
                    faults.add(e);
                }
            }
        }
        return faults;
    }

    private void notifyTicked() {
        if (observer != null) {
            observer.ticked();
        }
    }

    @Override
    public Scope blackboard() {
        return layout.blackboard();
    }

    public Layout layout() {
        return layout;
    }

    public Node node(int index) {
        return nodes[index];
    }

    public Wakeup wakeup() {
        return wakeup;
    }

    /** The latest reason that a node gave for failing, with the node's place. */
    public Optional<String> lastFailure() {
        return Optional.ofNullable(lastFailed)
                .map(node -> node.spec().location() + ": " + node.spec().name() + ": " + lastReason);
    }

    /** Why a run ended with a status other than success, in one line. */
    public String whyNot(Status status) {
        return status == Status.SKIPPED
                ? "the whole mission was skipped; check its preconditions"
                : Stream.concat(lastFailure().stream(), lastSilentFailure().stream())
                        .reduce((said, silent) -> said + "; and then " + silent)
                        .orElse("the mission's root failed");
    }

    private Optional<String> lastSilentFailure() {
        return blame.node().stream()
                .filter(index -> lastFailed == null || lastFailed.index() != index)
                .mapToObj(index -> layout.nodes().get(index).spec())
                .map(node -> node.location() + ": " + node.name() + ": "
                        + Silence.reasonOf(node, blame.isGuard() ? Guard.FAILURE_IF : null))
                .findFirst();
    }

    Blame blame() {
        return blame;
    }

    /** For whoever ticks the root itself. */
    public void beginTick() {
        rounds = 0;
    }

    boolean takeRound() {
        return ++rounds < MOST_ROUNDS;
    }

    Reading.Source readings() {
        return readings;
    }

    void failed(Placement node, String reason) {
        lastFailed = node;
        blame.clear();
        lastReason = reason;
        if (observer != null) {
            observer.failed(node, reason);
        }
    }

    /** Nodes with the same script and blackboard share its code, so that a large tree fits the processor's cache. Each still runs it. */
    Expression bound(Script script, Scope scope) {
        return expressions.computeIfAbsent(new ScriptIn(script, scope), key -> script.bind(scope));
    }

    Services services() {
        return services;
    }

    @Nullable
    TreeObserver observer() {
        return observer;
    }
}
