package dev.rowan.internal.load;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The names and types of the nodes that stubs replace. In a label, {@code *} stands for any text. */
public record StubLabels(List<String> labels) {
    public static final StubLabels NONE = new StubLabels(List.of());

    /** A node's name goes before its type, and both before a pattern. */
    public Optional<String> labelOf(String name, String id) {
        if (labels.isEmpty()) {
            return Optional.empty();
        }
        return Stream.concat(
                        Stream.of(name, id).filter(labels::contains),
                        labels.stream().filter(label -> matches(label, name) || matches(label, id)))
                .findFirst();
    }

    public static boolean matches(String label, String name) {
        List<String> parts = List.of(label.split("\\*", -1));
        int at = name.startsWith(parts.get(0)) ? parts.get(0).length() : -1;
        for (int i = 1; i < parts.size() && at >= 0; i++) {
            int found = i + 1 < parts.size() ? name.indexOf(parts.get(i), at) : name.lastIndexOf(parts.get(i));
            at = found < at ? -1 : found + parts.get(i).length();
        }
        return at == name.length();
    }
}
