package dev.rowan.bt;

import dev.rowan.internal.socket.Socket;

/** A node with one child. The child is made idle after a tick in which it completes, and when this node halts. */
public abstract class Decorator extends Node {
    private final Node child;

    /** For a node that declares itself with {@link Declare}. */
    protected Decorator() {
        this(Socket.current());
    }

    protected Decorator(NodeSetup setup) {
        super(setup);
        child = site.childNodes()[0];
    }

    /** Does one step, ticking the child or not. */
    protected abstract Status decorate(Node child);

    @Override
    protected final Status onTick() {
        Status result = decorate(child);
        if (child.status().isCompleted()) {
            child.reset();
        }
        return result;
    }

    @Override
    final void haltChildren() {
        child.reset();
    }
}
