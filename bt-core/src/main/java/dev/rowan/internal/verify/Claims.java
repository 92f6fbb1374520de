package dev.rowan.internal.verify;

import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.text.BadInput;
import java.util.List;
import java.util.stream.Stream;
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
    /** As users write them, where a pair is {@code A,B}. */
    public static Claims parse(
            List<String> always, List<String> apart, @Nullable String when, List<String> after, LoadedMission mission) {
        List<List<String>> pairs = apart.stream()
                .map(pair -> Stream.of(pair.split(",", -1)).map(String::strip).toList())
                .toList();
        if (pairs.stream().anyMatch(pair -> pair.size() != 2)) {
            throw new BadInput("--never-together takes two nodes; write A,B");
        }
        if ((when == null) != after.isEmpty()) {
            throw new BadInput("--when and --after go together; give both");
        }
        try {
            Script script =
                    when == null ? null : Script.parse(when, mission.constants().values());
            if (script != null && script.assigns()) {
                throw new IllegalArgumentException("it assigns a value; to compare, write '=='");
            }
            return new Claims(
                    always, pairs, script, after.stream().map(String::strip).toList());
        } catch (IllegalArgumentException e) {
            throw new BadInput("--when: " + e.getMessage(), e);
        }
    }

    boolean isEmpty() {
        return always.isEmpty() && apart.isEmpty() && when == null;
    }
}
