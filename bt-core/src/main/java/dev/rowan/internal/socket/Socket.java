package dev.rowan.internal.socket;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeState;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a node needs of its tree. Every {@link NodeSetup} gives its own as a service. */
public abstract class Socket implements NodeSetup {
    private static final ThreadLocal<@Nullable Socket> CURRENT = new ThreadLocal<>();

    /** What happens around a node's tick: its pre- and postconditions, and the tree's observer. */
    public interface Hooks {
        @Nullable
        Status forcedResult(Status current);

        /** The result that a precondition gives an idle node, or null if the node is to be ticked. */
        @Nullable
        Status resultBeforeStart();

        boolean mayContinue();

        void entering(Status current);

        void ticked(Status result);

        void halted();

        void changed(Status status);
    }

    /** That of the node which this thread is constructing. */
    public static Socket current() {
        Socket socket = CURRENT.get();
        if (socket == null) {
            throw new IllegalStateException(
                    "only a node that NodeType.of constructs may declare ports and services, and only in its fields and its constructor");
        }
        return socket;
    }

    /** Constructs a node that plugs itself in here. */
    public final Node plug(Supplier<? extends Node> constructor) {
        Socket before = CURRENT.get();
        CURRENT.set(this);
        try {
            return constructor.get();
        } finally {
            CURRENT.set(before);
        }
    }

    /** Like {@link #service}, for one that a mission must not start without. */
    public <S> S needed(Class<S> type) {
        return service(type);
    }

    public abstract NodeType type();

    public abstract Node[] childNodes();

    /** Null if there is nothing to do around a tick. */
    public abstract @Nullable Hooks hooks();

    /** The node's number in its tree. */
    public abstract int index();

    public abstract Blame treeBlame();

    /** Notes that the node has failed of its own accord, whether or not it says why. */
    public final void blame() {
        treeBlame().note(index());
    }

    public abstract void failed(String reason);

    /** Gives an exception the place of the innermost node that it came through. */
    public abstract NodeException fault(Throwable thrown);

    public abstract void wake();

    /** Asks for a checkpoint, and tells when it is stored. Where none are kept, there is nothing to wait for. */
    public abstract BooleanSupplier recordAhead();

    public abstract void rememberCountdowns(NodeState state);
}
