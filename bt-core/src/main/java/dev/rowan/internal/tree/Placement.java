package dev.rowan.internal.tree;

import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One node of an expanded tree. */
public final class Placement {
    private final int index;
    private final NodeSpec spec;
    private final @Nullable Placement parent;
    private final Scope scope;
    private final Scope innerScope;
    private final List<Placement> children = new ArrayList<>(0);

    Placement(int index, NodeSpec spec, @Nullable Placement parent, Scope scope, Scope innerScope) {
        this.index = index;
        this.spec = spec;
        this.parent = parent;
        this.scope = scope;
        this.innerScope = innerScope;
        if (parent != null) {
            parent.children.add(this);
        }
    }

    public int index() {
        return index;
    }

    public NodeSpec spec() {
        return spec;
    }

    public @Nullable Placement parent() {
        return parent;
    }

    public List<Placement> children() {
        return Collections.unmodifiableList(children);
    }

    /** The blackboard that the node's ports and scripts use. */
    public Scope scope() {
        return scope;
    }

    /** The blackboard of its children, which differs for a subtree call. */
    public Scope innerScope() {
        return innerScope;
    }

    /** The entry that a port is bound to, or null if it is a literal or left out. */
    public @Nullable Entry entry(String port) {
        return spec.bindings().get(port) instanceof Binding.Key key ? scope.entry(key.key()) : null;
    }

    /** The names from the root down to this node. */
    public String path() {
        return parent == null ? spec.name() : parent.path() + "/" + spec.name();
    }
}
