package dev.rowan.internal.tree;

import dev.rowan.internal.value.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A tree with its subtrees expanded and its blackboards connected. The checker reads one, and a run fills one. */
public final class Layout {
    private final Map<String, NodeSpec> trees;
    private final Scope blackboard = new Scope();
    private final List<Placement> nodes = new ArrayList<>();

    private Layout(Map<String, NodeSpec> trees) {
        this.trees = trees;
    }

    public static Layout of(String mainTree, Map<String, NodeSpec> trees) {
        Layout layout = new Layout(trees);
        layout.place(Objects.requireNonNull(trees.get(mainTree)), null, layout.blackboard);
        return layout;
    }

    public Placement root() {
        return nodes.get(0);
    }

    /** Every node, parents before children. A node's index is its position here. */
    public List<Placement> nodes() {
        return Collections.unmodifiableList(nodes);
    }

    public Scope blackboard() {
        return blackboard;
    }

    private void place(NodeSpec spec, @Nullable Placement parent, Scope scope) {
        SubtreeCall call = spec.call();
        Scope inner =
                call == null || call.shared() ? scope : new Scope(scope, nodes.size(), call.remaps(), call.autoremap());
        Placement placement = new Placement(nodes.size(), spec, parent, scope, inner);
        nodes.add(placement);
        if (call != null && !call.shared()) {
            call.literals().forEach((key, text) -> inner.ownEntry(key).setLiteral(text));
        }
        for (Binding binding : spec.bindings().values()) {
            if (binding instanceof Binding.Key key) {
                scope.entry(key.key()).declare();
            }
        }
        NodeSpec callee = call == null ? null : trees.get(spec.id());
        for (NodeSpec child : callee == null ? spec.children() : List.of(callee)) {
            place(child, placement, inner);
        }
    }
}
