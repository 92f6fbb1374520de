package dev.rowan.internal.socket;

import dev.rowan.bt.Countdown;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Has a node constructed once, in no tree, to learn what it declares. Its services are null, and it is never ticked. */
@SuppressWarnings("NullAway")
public final class Fitting extends Socket {
    public final List<Port<?>> ports = new ArrayList<>();
    public final Set<Class<?>> services = new LinkedHashSet<>();

    private static final class Unbound<T> implements Input<T>, Output<T> {
        @Override
        public T get() {
            throw inNoTree();
        }

        @Override
        public T find() {
            throw inNoTree();
        }

        @Override
        public void set(T value) {
            throw inNoTree();
        }

        @Override
        public void clear() {
            throw inNoTree();
        }
    }

    /** A port that is both read and written is declared once. */
    public void declare(Port<?> port) {
        if (ports.stream().anyMatch(other -> other.name().equals(port.name()) && !other.equals(port))) {
            throw new IllegalArgumentException("the port '" + port.name() + "' is declared twice");
        }
        if (!ports.contains(port)) {
            ports.add(port);
        }
    }

    @Override
    public <T> Input<T> input(Port<T> port) {
        declare(port);
        return new Unbound<>();
    }

    @Override
    public <T> Output<T> output(Port<T> port) {
        declare(port);
        return new Unbound<>();
    }

    @Override
    public <S> S service(Class<S> type) {
        return type == Socket.class ? type.cast(this) : null;
    }

    @Override
    public <S> S needed(Class<S> type) {
        services.add(type);
        return null;
    }

    @Override
    public Countdown countdown() {
        return null;
    }

    @Override
    public Node[] childNodes() {
        return new Node[1];
    }

    @Override
    public Hooks hooks() {
        return null;
    }

    private static IllegalStateException inNoTree() {
        return new IllegalStateException("the node is in no tree yet");
    }

    @Override
    public NodeType type() {
        throw inNoTree();
    }

    @Override
    public int index() {
        return 0;
    }

    @Override
    public Blame treeBlame() {
        return new Blame();
    }

    @Override
    public void failed(String reason) {
        throw inNoTree();
    }

    @Override
    public NodeException fault(Throwable thrown) {
        throw inNoTree();
    }

    @Override
    public void wake() {
        throw inNoTree();
    }

    @Override
    public BooleanSupplier recordAhead() {
        throw inNoTree();
    }

    @Override
    public void rememberCountdowns(NodeState state) {
        throw inNoTree();
    }
}
