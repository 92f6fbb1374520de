package dev.rowan.internal.check;

import dev.rowan.bt.NodeType;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Finds branches that run side by side and both need something that has one owner at a time. */
final class SharedResources {
    private static final Set<String> SIDE_BY_SIDE = Set.of("Parallel", "ParallelAll");

    private SharedResources() {}

    /** Checks a branch, and gives the first node in it that owns each resource. */
    static Map<String, NodeSpec> check(Placement node, Problems problems) {
        NodeType type = node.spec().type();
        if (node.children().isEmpty() && type.resources().isEmpty()) {
            return Map.of();
        }
        Map<String, NodeSpec> owners = new LinkedHashMap<>();
        for (Placement child : node.children()) {
            check(child, problems).forEach((resource, owner) -> {
                NodeSpec rival = owners.putIfAbsent(resource, owner);
                if (rival != null && SIDE_BY_SIDE.contains(type.name())) {
                    problems.error(
                            owner.location(),
                            "'" + owner.name() + "' and '" + rival.name() + "' (" + rival.location()
                                    + ") both need the " + resource + ", in parallel branches of '"
                                    + node.spec().name() + "'; run them one after the other");
                }
            });
        }
        type.resources().forEach(resource -> owners.putIfAbsent(resource, node.spec()));
        return owners;
    }
}
