package dev.rowan.internal.verify;

import dev.rowan.internal.script.Script;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What must hold in every run. Nodes are meant by name or by type.
 *
 * @param always nodes without which no run may end
 * @param apart pairs of nodes that are never both running after a tick
 * @param when a script on the main blackboard that may only be true after a tick if each of the nodes in {@code after} last succeeded
 */
public record Claims(
        List<String> always,
        List<List<String>> apart,
        @Nullable Script when,
        List<String> after) {
    boolean isEmpty() {
        return always.isEmpty() && apart.isEmpty() && when == null;
    }
}
