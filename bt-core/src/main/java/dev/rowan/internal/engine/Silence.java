package dev.rowan.internal.engine;

import dev.rowan.internal.script.Script;
import dev.rowan.internal.tree.Guard;
import dev.rowan.internal.tree.NodeSpec;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds words for a node that failed without any. A tick has no time for that, so it is done at the end. */
final class Silence {
    private Silence() {}

    static String reasonOf(NodeSpec node, @Nullable Guard guard) {
        if (guard != null) {
            return guard.attribute() + "=\"" + node.guards().get(guard) + "\" is true";
        }
        return Stream.of("code", "if")
                .flatMap(port -> node.literal(port).stream())
                .filter(Script.class::isInstance)
                .findFirst()
                .map(script -> "\"" + script + "\" is false")
                .orElse(
                        node.children().isEmpty() || !node.id().matches("Inverter|ForceFailure")
                                ? "it failed"
                                : "its child '" + node.children().get(0).name() + "' succeeded");
    }
}
