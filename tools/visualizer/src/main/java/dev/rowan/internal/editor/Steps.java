package dev.rowan.internal.editor;

import dev.rowan.bt.Status;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes a run one leaf at a time, for the page to step through. */
final class Steps implements TreeObserver {
    private static final int MOST = 5000;

    /** The statuses and values are those that have changed since the step before. */
    record Step(
            int tick,
            String node,
            String name,
            String status,
            Map<String, String> statuses,
            Map<String, String> values) {}

    private final Project project;
    private final List<Step> steps = new ArrayList<>();
    private final Map<Placement, String> addresses = new HashMap<>();
    private final Map<String, String> statuses = new HashMap<>();
    private final Map<Entry, Long> versions = new HashMap<>();
    private final Set<Placement> running = new HashSet<>();
    private List<Entry> entries = List.of();
    private @Nullable Placement unfinished;
    private int tick = 1;

    Steps(Project project) {
        this.project = project;
    }

    @Override
    public void started(LiveTree tree, String mission) {
        entries = tree.blackboard().allEntries();
        entries.stream()
                .filter(entry -> !entry.id().equals(entry.key()))
                .forEach(entry -> versions.put(entry, entry.version()));
    }

    @Override
    public void entering(Placement node, Status current) {
        unfinished = node;
        note(node, "running");
    }

    @Override
    public void finished(Placement node, Status result) {
        if (result == Status.IDLE) {
            return;
        }
        unfinished = null;
        String status = result.name().toLowerCase(Locale.ROOT);
        note(node, status);
        if (result == Status.RUNNING) {
            running.add(node);
        } else {
            running.remove(node);
        }
        if (node.children().isEmpty() || (node.parent() == null && result.isCompleted())) {
            step(node, status);
        }
    }

    @Override
    public void changed(Placement node, Status status) {
        if (status == Status.IDLE && running.remove(node)) {
            note(node, "halted");
        }
    }

    @Override
    public void ticked() {
        tick += unfinished == null ? 1 : 0;
    }

    private String addressOf(Placement node) {
        return addresses.computeIfAbsent(node, project::addressOf);
    }

    private void note(Placement node, String status) {
        statuses.put(addressOf(node), status);
    }

    private void step(Placement node, String status) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Entry entry : entries) {
            Long before = versions.put(entry, entry.version());
            if (before == null ? !entry.isEmpty() : before != entry.version()) {
                values.put(entry.id(), entry.isEmpty() ? "no value" : entry.toString());
            }
        }
        if (steps.size() < MOST) {
            steps.add(new Step(tick, addressOf(node), node.spec().name(), status, Map.copyOf(statuses), values));
        }
        statuses.clear();
    }

    /** Call it once the run is over. One that threw ends with the node that did. */
    List<Step> all() {
        Optional.ofNullable(unfinished).ifPresent(node -> {
            note(node, "failure");
            step(node, "error");
        });
        unfinished = null;
        return steps;
    }
}
