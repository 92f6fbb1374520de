package dev.rowan.internal.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Port;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.tree.Layout;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Everything about a tree that does not change while it runs, as JSON. */
final class TreeDescription {
    /** A node, with the blackboard entry behind each port. Looking those up is only safe on the thread that ticks. */
    record Part(Placement node, Map<String, String> entries) {}

    private TreeDescription() {}

    static List<Part> partsOf(Layout layout) {
        return layout.nodes().stream()
                .map(node -> {
                    Map<String, String> entries = new HashMap<>();
                    node.spec().bindings().keySet().forEach(port -> Optional.ofNullable(node.entry(port))
                            .ifPresent(entry -> entries.put(port, entry.id())));
                    Optional.ofNullable(node.spec().call()).ifPresent(call -> call.remaps()
                            .forEach((port, key) ->
                                    entries.put(port, node.scope().entry(key).id())));
                    return new Part(node, entries);
                })
                .toList();
    }

    static JsonNode of(List<Part> parts) {
        ArrayNode nodes = Json.MAPPER.createArrayNode();
        for (Part part : parts) {
            NodeSpec spec = part.node().spec();
            Placement parent = part.node().parent();
            ObjectNode node = nodes.addObject()
                    .put("parent", parent == null ? -1 : parent.index())
                    .put("name", spec.name())
                    .put("type", spec.id())
                    .put(
                            "kind",
                            spec.call() != null
                                    ? "subtree"
                                    : spec.type().kind().name().toLowerCase(Locale.ROOT))
                    .put("help", spec.type().help())
                    .put("file", String.valueOf(spec.location().source().file().getFileName()))
                    .put("line", spec.location().line())
                    .put("xml", spec.location().excerpt().strip());
            addPorts(part, node.putArray("ports"));
        }
        return nodes;
    }

    private static void addPorts(Part part, ArrayNode ports) {
        NodeSpec spec = part.node().spec();
        for (Port<?> port : spec.type().ports()) {
            Binding binding = spec.bindings().get(port.name());
            if (binding != null) {
                String text = binding instanceof Binding.Key key
                        ? "{" + key.key() + "}"
                        : binding instanceof Binding.Literal literal
                                ? literal.text()
                                : spec.element().attribute(port.name()).orElse("");
                ports.addObject()
                        .put("name", port.name())
                        .put("text", text)
                        .put("entry", part.entries().get(port.name()))
                        .put("help", port.help());
            }
        }
        Optional.ofNullable(spec.call()).ifPresent(call -> {
            call.remaps().forEach((port, key) -> ports.addObject()
                    .put("name", port)
                    .put("text", "{" + key + "}")
                    .put("entry", part.entries().get(port)));
            call.literals()
                    .forEach((port, text) -> ports.addObject().put("name", port).put("text", text));
        });
        spec.guards().forEach((guard, script) -> ports.addObject()
                .put("name", guard.attribute())
                .put("text", script.toString())
                .put("help", guard.help()));
    }
}
