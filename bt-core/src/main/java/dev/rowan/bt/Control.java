package dev.rowan.bt;

import dev.rowan.internal.socket.Socket;

/** A node that decides which of its children to tick. When it is halted, its children are halted after it. */
public abstract class Control extends Node {
    private final Node[] children;

    /** For a node that declares itself with {@link Declare}. */
    protected Control() {
        this(Socket.current());
    }

    protected Control(NodeSetup setup) {
        super(setup);
        children = site.childNodes();
    }

    protected final int childCount() {
        return children.length;
    }

    protected final Node child(int index) {
        return children[index];
    }

    /** Halts the running children and makes all of them idle. */
    protected final void resetChildren() {
        for (Node child : children) {
            child.reset();
        }
    }

    @Override
    final void haltChildren() {
        resetChildren();
    }
}
