package dev.rowan.bt;

import dev.rowan.internal.socket.Blame;
import dev.rowan.internal.socket.Socket;
import org.jspecify.annotations.Nullable;

/**
 * A node of a running tree. Extend {@link Action} for work that takes time, and this class for a leaf that answers
 * at once. One thread ticks a tree, and a tick must not block.
 */
public abstract class Node {
    private static final Status[] STATUSES = Status.values();

    final Socket site;

    // Null for most nodes, which keeps their tick to one test and one virtual call.
    private final Socket.@Nullable Hooks hooks;

    // An ordinal, because storing a reference costs a garbage collector barrier in every tick of every node.
    private byte status;

    // Null unless it is a leaf. Both are held here, so that a failure reads nothing but the node.
    private final @Nullable Blame blame;
    private final int index;

    /** For a node that declares itself with {@link Declare}. */
    protected Node() {
        this(Socket.current());
    }

    protected Node(NodeSetup setup) {
        site = setup.service(Socket.class);
        hooks = site.hooks();
        blame = site.childNodes().length == 0 ? site.treeBlame() : null;
        index = site.index();
    }

    /** Does one step of the node's work. */
    protected abstract Status onTick();

    /** Called when the node is interrupted while it is running. It must stop whatever it started. */
    protected void onHalt() {}

    /** Names the fields that a checkpoint must keep. */
    protected void remember(NodeState state) {}

    public final Status status() {
        return STATUSES[status];
    }

    /** Ticks the node, with its pre- and postconditions. Only its parent calls this. */
    public final Status tick() {
        try {
            Status result = hooks == null ? tickItself() : tickWith(hooks);
            if (result != Status.SKIPPED) {
                if (result == Status.IDLE) {
                    throw new IllegalStateException("a tick must not return IDLE");
                }
                become(result);
            }

            return result;
        } catch (RuntimeException | LinkageError e) {
            throw site.fault(e);
        }
    }

    private Status tickItself() {
        Status result = onTick();
        if (result == Status.FAILURE && blame != null) {
            blame.note(index);
        }
        return result;
    }

    private Status tickWith(Socket.Hooks with) {
        Status result = with.forcedResult(status());
        if (result != null) {
            reset();
        } else if (status() == Status.IDLE) {
            result = with.resultBeforeStart();
        } else if (status() == Status.RUNNING && !with.mayContinue()) {
            reset();
            result = Status.SKIPPED;
        }
        if (result == null) {
            with.entering(status());
            result = tickItself();
        }
        with.ticked(result);
        return result;
    }

    /** Makes the node idle, and halts it first if it is running. Only its parent calls this. */
    public final void reset() {
        if (status() == Status.RUNNING) {
            halt();
        } else {
            become(Status.IDLE);
        }
    }

    private void halt() {
        try {
            try {
                onHalt();
            } finally {
                haltChildren();
                become(Status.IDLE);
            }
            if (hooks != null) {
                hooks.halted();
            }
        } catch (RuntimeException | LinkageError e) {
            throw site.fault(e);
        }
    }

    void haltChildren() {}

    /** Saves or restores the node's status and fields. Rowan calls this. */
    public final void checkpoint(NodeState state) {
        become(STATUSES[state.keep("status", (int) status)]);
        site.rememberCountdowns(state);
        remember(state);
    }

    /** Counts the node as running from now on, before its tick returns. */
    protected final void markRunning() {
        become(Status.RUNNING);
    }

    /** Records why the node failed, for the terminal and the visualizer, and returns {@code FAILURE}. */
    protected final Status fail(String reason) {
        site.failed(reason);
        return Status.FAILURE;
    }

    /** Asks for another tick soon. Any thread may call this. */
    protected final void wake() {
        site.wake();
    }

    @SuppressWarnings("EnumOrdinal") // never stored outside this version's checkpoint format
    private void become(Status next) {
        byte code = (byte) next.ordinal();
        if (hooks != null && code != status) {
            hooks.changed(next);
        }
        status = code;
    }
}
