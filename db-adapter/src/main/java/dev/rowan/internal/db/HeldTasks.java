package dev.rowan.internal.db;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.schedule.Task;
import dev.rowan.internal.value.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The tasks that a robot holds, from their claim until they end, are revoked or a stop takes them away. */
final class HeldTasks {
    private final Map<String, HeldTask> byToken = new ConcurrentHashMap<>();
    private final Queue<Task> arrived = new ConcurrentLinkedQueue<>();
    private final StopLatch latch;
    private final Outbox outbox;
    private final Runnable onLetGo;

    HeldTasks(StopLatch latch, Outbox outbox, Runnable onLetGo) {
        this.latch = latch;
        this.outbox = outbox;
        this.onLetGo = onLetGo;
    }

    List<HeldTask> all() {
        return List.copyOf(byToken.values());
    }

    /** Takes on a task that the database has given to this robot. */
    void accept(String token, JsonNode row) {
        String label = "task " + row.path("id").asText()
                + (row.hasNonNull("cause") ? " (" + row.path("cause").asText() + ")" : "");
        HeldTask task = new HeldTask(
                token,
                new Task.Order(
                        label,
                        row.path("mission").asText(),
                        Json.fields(row.path("params")),
                        row.path("priority").asInt(),
                        row.path("checkpoint"),
                        row.path("alarm").asBoolean() ? Task.Kind.ALARM : Task.Kind.QUEUED),
                Json.object().<ObjectNode>setAll((ObjectNode) row).without("checkpoint"),
                outbox,
                this::letGo);
        byToken.put(token, task);
        // A stop that came while the claim was on its way may be older than the claim, so the task goes back.
        if (latch.isStopped()) {
            task.handBack();
        } else {
            arrived.add(task);
        }
    }

    /** Starts a task of the robot's own, which the database learns of through the outbox. */
    Task startLocal(String mission, int priority, String cause, Task.Kind kind) {
        HeldTask task = new HeldTask(
                UUID.randomUUID().toString(),
                new Task.Order("the " + cause + " task", mission, Map.of(), priority, Json.MAPPER.missingNode(), kind),
                Json.tree(Map.of("mission", mission, "priority", priority, "cause", cause)),
                outbox,
                this::letGo);
        task.begin();
        byToken.put(task.token(), task);
        return task;
    }

    /** The next task that the scheduler has not been given yet. */
    Optional<Task> poll() {
        return Optional.ofNullable(arrived.poll());
    }

    boolean hasNews() {
        return !arrived.isEmpty() || byToken.isEmpty();
    }

    /** After a failover or a restore the mission goes on, since nobody else may know of it. */
    void claimAgain(String token) {
        Optional.ofNullable(byToken.get(token)).ifPresent(HeldTask::begin);
    }

    void revoke(String token, String reason) {
        HeldTask task = byToken.remove(token);
        if (task != null) {
            task.revoke(reason);
            onLetGo.run();
        }
    }

    /** The motors are blocked here, on the caller's thread, before the tree hears of it. */
    void stop(boolean latchedInTables) {
        latch.engage(() -> {
            if (!latchedInTables) {
                outbox.add("stop", "", 0, Json.object(), null);
            }
            byToken.values().forEach(task -> {
                revoke(task.token(), "the robot was stopped");
                // The tables have ended it, unless it was claimed just after a stop that is already released again.
                task.handBack();
            });
        });
    }

    void handBackUnstarted() {
        arrived.forEach(Task::handBack);
    }

    private void letGo(HeldTask task) {
        byToken.remove(task.token());
        onLetGo.run();
    }
}
