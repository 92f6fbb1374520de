package dev.rowan.internal.engine;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Countdown;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.socket.Blame;
import dev.rowan.internal.socket.Socket;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A node's connection to its tree. This is the {@link NodeSetup} that its constructor is given. */
public final class Site extends Socket {
    private final LiveTree tree;
    private final Placement placement;
    private final Node[] children;
    private final Reading reading;
    private final List<ClockCountdown> countdowns = new ArrayList<>(0);

    private record FixedInput<T>(String port, @Nullable T find) implements Input<T> {
        @Override
        public T get() {
            if (find == null) {
                throw new IllegalStateException("the port '" + port + "' is not set; add it to the node");
            }
            return find;
        }
    }

    private record FilledInput<T>(Port<T> port, Expression filling) implements Input<T> {
        @Override
        public T get() {
            return port.type().convert(filling.evaluate().toString());
        }

        @Override
        public T find() {
            return get();
        }
    }

    private record EntryOutput<T>(Value entry) implements Output<T> {
        @Override
        public void set(T value) {
            entry.set(value);
        }

        @Override
        public void clear() {
            entry.clear();
        }
    }

    Site(LiveTree tree, Placement placement, Node[] children) {
        this.tree = tree;
        this.placement = placement;
        this.children = children;
        reading = tree.readings().of(placement);
    }

    public static Site of(NodeSetup setup) {
        return setup.service(Site.class);
    }

    @Override
    @SuppressWarnings("unchecked") // the literal was converted by this port's own type
    public <T> Input<T> input(Port<T> port) {
        if (placement.spec().bindings().get(port.name()) instanceof Binding.Template template) {
            return new FilledInput<>(port, bound(template.script()));
        }
        Entry entry = placement.entry(declared(port));
        return entry == null
                ? new FixedInput<>(
                        port.name(), (T) placement.spec().literal(port.name()).orElse(null))
                : reading.input(port, entry);
    }

    @Override
    public <T> Output<T> output(Port<T> port) {
        Entry entry = placement.entry(declared(port));
        return new EntryOutput<>(entry == null ? new Value() : entry);
    }

    private String declared(Port<?> port) {
        if (type().ports().stream().noneMatch(candidate -> candidate.name().equals(port.name()))) {
            throw new IllegalArgumentException(
                    "the port '" + port.name() + "' is not declared; add it to the type's withPorts");
        }
        return port.name();
    }

    @Override
    public <S> S service(Class<S> type) {
        if (type == Socket.class || type == Site.class) {
            return type.cast(this);
        }
        return tree.services()
                .find(type)
                .orElseThrow(() -> new IllegalStateException("there is no " + type.getSimpleName() + " service"));
    }

    public <S> Optional<S> findService(Class<S> type) {
        return tree.services().find(type);
    }

    boolean hasService(Class<?> type) {
        return tree.services().find(type).isPresent();
    }

    @Override
    public Countdown countdown() {
        ClockCountdown countdown = new ClockCountdown(service(Clock.class));
        countdowns.add(countdown);
        return countdown;
    }

    /** The entry of a port that always names one. */
    public Entry entry(Port<?> port) {
        return Objects.requireNonNull(placement.entry(port.name()));
    }

    /** The cell behind an untyped port: its entry, or one that holds its literal. */
    public Value value(Port<Object> port) {
        Value value = Objects.requireNonNullElseGet(placement.entry(port.name()), Value::new);
        if (placement.spec().bindings().get(port.name()) instanceof Binding.Literal literal) {
            value.setLiteral(literal.text());
        }
        return value;
    }

    /** The same for a port of a leaf, which may also be text with values filled in. */
    public Supplier<Value> source(Port<Object> port) {
        if (placement.spec().bindings().get(port.name()) instanceof Binding.Template template) {
            return bound(template.script())::evaluate;
        }
        Value value = value(port);
        return () -> value;
    }

    Expression bound(Script script) {
        return Objects.requireNonNullElseGet(reading.bind(script), () -> tree.bound(script, placement.scope()));
    }

    public Reading reading() {
        return reading;
    }

    /** Whether a loop may go round once more within this tick. */
    public boolean mayGoRound() {
        return tree.takeRound() && !reading.mustPause();
    }

    @Override
    public int index() {
        return placement.index();
    }

    @Override
    public Blame treeBlame() {
        return tree.blame();
    }

    public Expression script(Port<Script> port) {
        Input<Script> script = input(port);
        return placement.entry(port.name()) == null
                ? bound(script.get())
                : Script.bindLate(
                        script,
                        late -> Objects.requireNonNullElseGet(reading.bind(late), () -> late.bind(placement.scope())));
    }

    public Placement placement() {
        return placement;
    }

    @Override
    public NodeType type() {
        return placement.spec().type();
    }

    @Override
    public Node[] childNodes() {
        return children;
    }

    @Override
    public @Nullable Hooks hooks() {
        return tree.observer() == null && placement.spec().guards().isEmpty()
                ? null
                : new NodeHooks(this, tree.observer());
    }

    @Override
    public BooleanSupplier recordAhead() {
        return tree.services().find(WriteAhead.class).map(WriteAhead::request).orElse(() -> true);
    }

    @Override
    public void wake() {
        tree.wakeup().raise();
    }

    @Override
    public void failed(String reason) {
        tree.failed(placement, reason);
    }

    @Override
    public void rememberCountdowns(NodeState state) {
        for (int i = 0; i < countdowns.size(); i++) {
            countdowns.get(i).remember(state, Timers.PREFIX + i);
        }
    }

    @Override
    public NodeException fault(Throwable thrown) {
        if (thrown instanceof NodeException located) {
            return located;
        }
        failed(Conversions.reason(thrown));
        return new NodeException(
                placement.spec().location() + ": " + placement.path() + ": " + Conversions.reason(thrown), thrown);
    }
}
