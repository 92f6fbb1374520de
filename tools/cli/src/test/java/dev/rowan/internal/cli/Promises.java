package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fails a run in which a leaf does not write its outputs as it declares, because proofs rely on that. */
final class Promises implements TreeObserver {
    private final Map<List<Object>, Long> versions = new HashMap<>();
    private final Set<Placement> entered = new HashSet<>();
    private final Set<Entry> filled = new HashSet<>();

    private static List<Port<?>> outputsOf(Placement node) {
        return node.spec().type().ports().stream()
                .filter(port -> node.children().isEmpty()
                        && port.direction() == Port.Direction.OUTPUT
                        && port.writing() != Port.Writing.MAYBE
                        && node.entry(port.name()) != null)
                .toList();
    }

    @Override
    public void entering(Placement node, Status current) {
        entered.add(node);
        filled.clear();
        for (Port<?> port : outputsOf(node)) {
            Entry entry = node.entry(port.name());
            versions.merge(
                    List.of(node, port), entry.version(), (before, now) -> current == Status.RUNNING ? before : now);
            if (!entry.isEmpty()) {
                filled.add(entry);
            }
        }
    }

    @Override
    public void finished(Placement node, Status result) {
        assertThat(result == Status.SUCCESS && node.spec().type().isEndless() && entered.contains(node))
                .as("%s is endless, and succeeded", node.spec().id())
                .isFalse();
        for (Port<?> port : entered.remove(node) ? outputsOf(node) : List.<Port<?>>of()) {
            Entry entry = node.entry(port.name());
            boolean due = result == Status.SUCCESS || (result != Status.IDLE && port.writing() == Port.Writing.ALWAYS);
            boolean kept = due
                    ? !entry.isEmpty() && entry.version() != versions.get(List.of(node, port))
                    : !entry.isEmpty() || !filled.contains(entry) || port.writing() == Port.Writing.ON_SUCCESS_ONLY;
            assertThat(kept)
                    .as(
                            "%s gave %s, and its port %s is written %s",
                            node.spec().id(), result, port.name(), port.writing())
                    .isTrue();
        }
    }
}
