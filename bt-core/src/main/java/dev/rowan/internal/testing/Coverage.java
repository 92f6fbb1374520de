package dev.rowan.internal.testing;

import dev.rowan.internal.tree.NodeSpec;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Which nodes of which mission files the tests ticked. */
public final class Coverage {
    /** One file's share. The missed nodes are named with their lines. */
    public record OfFile(String file, int ticked, int total, List<String> missed) {}

    private record Spot(String label, boolean ticked) {}

    private final Map<String, SortedMap<Integer, Spot>> files = new TreeMap<>();

    void add(String file, NodeSpec node, boolean ticked) {
        Spot spot = new Spot(node.name() + " (line " + node.location().line() + ")", ticked);
        files.computeIfAbsent(file, unused -> new TreeMap<>())
                .merge(node.location().offset(), spot, (a, b) -> a.ticked() ? a : b);
    }

    /** For each file, whether the node at each offset was ticked. */
    public Map<String, Map<Integer, Boolean>> byOffset() {
        Map<String, Map<Integer, Boolean>> all = new TreeMap<>();
        files.forEach((file, spots) -> spots.forEach((offset, spot) ->
                all.computeIfAbsent(file, unused -> new TreeMap<>()).put(offset, spot.ticked())));
        return all;
    }

    public List<OfFile> byFile() {
        return files.entrySet().stream()
                .map(file -> {
                    List<String> missed = file.getValue().values().stream()
                            .filter(spot -> !spot.ticked())
                            .map(Spot::label)
                            .toList();
                    return new OfFile(
                            file.getKey(),
                            file.getValue().size() - missed.size(),
                            file.getValue().size(),
                            missed);
                })
                .toList();
    }
}
