package dev.rowan.internal.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Checkpoint;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.engine.WriteAhead;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Json;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** One stretch of work on a task: a tree that is started or restored, fed with facts, and checkpointed as it goes. */
final class TaskRun implements TreeObserver, WriteAhead {
    private static final long SOONEST_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LATEST_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Task task;
    private final LoadedMission mission;
    private final Journal journal;
    private final LiveTree tree;
    private final FactFeed facts;
    private JsonNode saved = Json.object();
    private BooleanSupplier stored = () -> true;
    private long savedAt = System.nanoTime() - LATEST_NANOS;
    private boolean changed;
    private boolean urgent;
    private boolean warned;

    TaskRun(Task task, LoadedMission mission, Map<String, Object> parameters, JsonNode checkpoint, Services services) {
        this.task = task;
        this.mission = mission;
        journal = services.find(Journal.class).orElse(Journal.SILENT);
        TreeObserver observer = services.find(TreeObserver.class).map(this::and).orElse(this);
        tree = mission.newTree(
                services.with(Reporter.class, task).with(WriteAhead.class, this).with(TreeObserver.class, observer));
        mission.signature().assign(parameters, tree.blackboard());
        facts = new FactFeed(mission, tree.blackboard(), parameters.keySet());
        observer.started(tree, mission.name());
        if (Checkpoint.fits(checkpoint, mission.fingerprint())) {
            Checkpoint.restore(checkpoint, tree);
            facts.assume(Json.fields(checkpoint.path("facts")));
            note("resumed", "goes on from its checkpoint");
        } else if (checkpoint.isObject()) {
            note("restarted", "starts afresh, because the mission's file has changed since its checkpoint");
        }
    }

    private void note(String kind, String text) {
        journal.tell("task", task.order().label() + " " + text);
        task.finding(kind, Map.of("note", text));
    }

    Task task() {
        return task;
    }

    LiveTree tree() {
        return tree;
    }

    Status tick(Map<String, Object> latestFacts) {
        facts.apply(latestFacts);
        Status status = tree.tick();
        if (status == Status.RUNNING
                && (urgent || System.nanoTime() - savedAt > (changed ? SOONEST_NANOS : LATEST_NANOS))) {
            save();
        }
        return status;
    }

    /** Stores a checkpoint if anything has changed, and gives it. */
    JsonNode save() {
        try {
            ObjectNode checkpoint = Checkpoint.of(tree, mission.fingerprint());
            checkpoint.set("facts", Json.tree(facts.inUse()));
            if (!checkpoint.equals(saved)) {
                saved = checkpoint;
                stored = task.save(checkpoint);
            }
        } catch (IllegalArgumentException e) {
            if (!warned) {
                journal.tell(
                        "warning",
                        task.order().label() + " cannot be checkpointed, and would resume from further back: "
                                + e.getMessage());
            }
            warned = true;
        }
        savedAt = System.nanoTime();
        changed = false;
        urgent = false;
        return saved;
    }

    @Override
    public void changed(Placement node, Status status) {
        changed |= node.children().isEmpty() && !node.spec().type().isInstant();
    }

    @Override
    public BooleanSupplier request() {
        urgent = true;
        return () -> !urgent && stored.getAsBoolean();
    }
}
