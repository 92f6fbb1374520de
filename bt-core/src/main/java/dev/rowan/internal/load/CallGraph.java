package dev.rowan.internal.load;

import dev.rowan.bt.MissionException;
import dev.rowan.internal.tree.NodeSpec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Follows subtree calls without expanding them, so that cycles and explosions are refused before they cost anything. */
final class CallGraph {
    static final int MAX_NODES = 100_000;
    static final int MAX_DEPTH = 512;

    private record Size(long nodes, int depth) {}

    private final Map<String, NodeSpec> trees;
    private final Map<String, Size> sizes = new HashMap<>();
    private final Set<String> called = new HashSet<>();
    private final Set<String> calling = new LinkedHashSet<>();

    /** Throws a {@link MissionException} on a cycle, or past a limit. */
    CallGraph(Map<String, NodeSpec> trees) {
        this.trees = trees;
        trees.forEach((id, root) -> sizeOfTree(id, root, 0));
    }

    boolean isCalled(String id) {
        return called.contains(id);
    }

    long expandedNodes(String id) {
        return sizes.getOrDefault(id, new Size(0, 0)).nodes();
    }

    private Size sizeOfTree(String id, NodeSpec root, int above) {
        Size size = sizes.get(id);
        if (size == null) {
            calling.add(id);
            size = sizeOf(root, above);
            calling.remove(id);
            sizes.put(id, size);
        }
        return size;
    }

    private Size sizeOf(NodeSpec node, int above) {
        long nodes = 1;
        int depth = 0;
        if (above < MAX_DEPTH) {
            for (NodeSpec child : node.children()) {
                Size size = sizeOf(child, above + 1);
                nodes += size.nodes();
                depth = Math.max(depth, size.depth());
            }
            NodeSpec callee = node.call() == null ? null : trees.get(node.id());
            if (callee != null) {
                Size size = sizeOfCall(node, callee, above + 1);
                nodes += size.nodes();
                depth = size.depth();
            }
        }
        if (above + depth >= MAX_DEPTH) {
            throw node.location()
                    .refusal("with its subtrees, the tree is deeper than the limit of " + MAX_DEPTH
                            + " nodes; flatten it");
        }
        if (nodes > MAX_NODES) {
            throw node.location()
                    .refusal("with its subtrees, the tree has more than the limit of " + MAX_NODES
                            + " nodes; use a loop instead of copies");
        }
        return new Size(nodes, depth + 1);
    }

    private Size sizeOfCall(NodeSpec call, NodeSpec callee, int above) {
        if (calling.contains(call.id())) {
            throw call.location()
                    .refusal("the tree '" + call.id() + "' calls itself in a cycle (" + String.join(" > ", calling)
                            + " > " + call.id() + "); use Repeat or RetryUntilSuccessful instead");
        }
        called.add(call.id());
        return sizeOfTree(call.id(), callee, above);
    }
}
