package dev.rowan.internal.engine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * A tree's state as JSON: each node's status and fields, and every blackboard entry that has a value.
 * Zeros are left out, so idle nodes take no room.
 */
public final class Checkpoint {
    private static final int FORMAT = 1;

    private Checkpoint() {}

    /** Saves between ticks. Throws {@link IllegalArgumentException} if an entry cannot be written as JSON. */
    public static ObjectNode of(LiveTree tree, String fingerprint) {
        ObjectNode json = Json.object().put("format", FORMAT).put("mission", fingerprint);
        json.set("nodes", nodeStates(tree));
        ObjectNode entries = json.putObject("entries");
        ObjectNode literals = json.putObject("literals");
        for (Entry entry : tree.blackboard().allEntries()) {
            if ((entry.isNumber() || entry.isStructured()) && entry.text() != null) {
                literals.put(entry.id(), entry.text());
            } else if (!entry.isEmpty()) {
                entries.set(entry.id(), toJson(entry));
            }
        }
        return json;
    }

    private static JsonNode toJson(Entry entry) {
        if (entry.isNumber() && !Double.isFinite(entry.number())) {
            throw new IllegalArgumentException(
                    "'" + entry.key() + "' holds " + entry.number() + ", which JSON cannot store");
        }
        return Json.tree(entry.get());
    }

    private static ObjectNode nodeStates(LiveTree tree) {
        ObjectNode nodes = Json.object();
        for (Placement node : tree.layout().nodes()) {
            tree.node(node.index()).checkpoint((name, value) -> {
                if (value != 0) {
                    nodes.withObjectProperty(String.valueOf(node.index())).put(name, value);
                }
                return value;
            });
        }
        return nodes;
    }

    /** Whether a checkpoint was made by this version of a mission, in a format that this Rowan reads. */
    public static boolean fits(JsonNode checkpoint, String fingerprint) {
        return checkpoint.path("format").asInt() == FORMAT
                && checkpoint.path("mission").asText().equals(fingerprint);
    }

    /** Restores into a new tree of the same mission. Values regain their types when a port reads them. */
    public static void restore(JsonNode checkpoint, LiveTree tree) {
        Map<String, Entry> byId = new HashMap<>();
        for (Entry entry : tree.blackboard().allEntries()) {
            entry.clear();
            byId.put(entry.id(), entry);
        }
        Function<String, Entry> entryOf = id -> byId.computeIfAbsent(id, unused -> lateEntry(tree, id));
        Json.fields(checkpoint.path("entries"))
                .forEach((id, value) -> entryOf.apply(id).set(value));
        Json.fields(checkpoint.path("literals"))
                .forEach((id, text) -> entryOf.apply(id).setLiteral(text.toString()));
        for (Placement node : tree.layout().nodes()) {
            JsonNode state = checkpoint.path("nodes").path(String.valueOf(node.index()));
            tree.node(node.index()).checkpoint((name, value) -> state.path(name).asLong());
        }
    }

    /** An entry that no node names, because a parameter or a script read from the blackboard made it. */
    private static Entry lateEntry(LiveTree tree, String id) {
        if (!id.matches("\\d+/.*")) {
            return tree.blackboard().ownEntry(id);
        }
        int slash = id.indexOf('/');
        return tree.layout()
                .nodes()
                .get(Integer.parseInt(id.substring(0, slash)))
                .innerScope()
                .ownEntry(id.substring(slash + 1));
    }
}
