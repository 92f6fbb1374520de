package dev.rowan.internal.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.run.FollowUps;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.value.Conversions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one robot's tasks, highest priority first, on the thread that calls {@link #serve}. */
public final class Scheduler {
    private static final Comparator<Admitted> URGENCY =
            Comparator.comparingInt(Admitted::priority).reversed().thenComparingLong(Admitted::arrival);

    /** A task with its mission found and its parameters checked. */
    private record Admitted(
            Task task, LoadedMission mission, Map<String, Object> parameters, JsonNode checkpoint, long arrival) {
        int priority() {
            return task.order().priority();
        }

        boolean is(Task.Kind kind) {
            return task.order().kind() == kind;
        }
    }

    private final TaskSource source;
    private final MissionFolder missions;
    private final Services services;
    private final List<LocalTrigger> triggers;
    private final Journal journal;
    private final Wakeup wakeup;
    private final List<Admitted> waiting = new ArrayList<>();
    private @Nullable Admitted current;
    private @Nullable TaskRun run;
    private final Map<String, Object> ownFacts;
    private Map<String, Object> sourceFacts = Map.of();
    private Map<String, Object> facts;
    private @Nullable FollowUpTask followUp;
    private long arrivals;

    /** The services must include the {@link Wakeup} that the source raises. The source's facts override the robot's own. */
    public Scheduler(
            TaskSource source,
            MissionFolder missions,
            Services services,
            Map<String, Object> ownFacts,
            List<LocalTrigger> triggers) {
        this.ownFacts = ownFacts;
        facts = ownFacts;
        this.source = source;
        this.missions = missions;
        this.services = services.with(FollowUps.class, this::followUp);
        this.triggers = triggers;
        journal = services.find(Journal.class).orElse(Journal.SILENT);
        wakeup = services.find(Wakeup.class).orElseThrow();
    }

    /** Serves until the thread is interrupted, and then hands back whatever is unfinished. */
    public void serve(Pace pace) {
        ScheduledExecutorService watcher =
                Executors.newSingleThreadScheduledExecutor(Threads.daemons("rowan-missions"));
        Future<?> watching = watcher.scheduleWithFixedDelay(this::refreshMissions, 500, 500, TimeUnit.MILLISECONDS);
        try {
            while (true) {
                step();
                source.followingUp(Optional.ofNullable(current)
                        .filter(admitted -> admitted.task().equals(followUp))
                        .map(admitted -> admitted.mission().name()));
                if (run == null) {
                    pace.idle(wakeup);
                } else {
                    pace.awaitTick(wakeup);
                }
            }
        } catch (InterruptedException e) {
            suspend();
            waiting.forEach(admitted -> admitted.task().handBack());
        } finally {
            watching.cancel(true);
            watcher.shutdownNow();
        }
    }

    /** It waits behind the task that asks for it. */
    private void followUp(String mission, Map<String, Object> parameters) {
        Optional.ofNullable(followUp).ifPresent(FollowUpTask::supersede);
        followUp = new FollowUpTask(mission, parameters, source);
        admit(followUp);
    }

    private void refreshMissions() {
        try {
            if (missions.refresh()) {
                source.offer(missions.contents().missions(), missions.contents().problems());
            }
        } catch (RuntimeException e) {
            journal.tell("warning", "the missions could not be read again: " + Conversions.reason(e));
        }
    }

    private void step() {
        source.poll().ifPresent(this::admit);
        if (!source.isStopped()) {
            triggers.forEach(trigger -> trigger.fire(source, this::isUnderWay).ifPresent(this::admit));
        }
        waiting.removeIf(admitted -> isRevoked(admitted.task()));
        if (run != null && isRevoked(run.task())) {
            halt();
        }
        Admitted next = waiting.isEmpty() ? null : mostUrgent();
        if (next != null) {
            waiting.remove(next);
            makeWayFor(next);
            start(next);
        }
        if (run != null) {
            tick(run);
        }
    }

    /** The waiting task that is to run instead of the current one, if any is. */
    private @Nullable Admitted mostUrgent() {
        boolean alarmed = underWay().anyMatch(admitted -> admitted.is(Task.Kind.ALARM));
        Predicate<Admitted> mayRun = admitted -> !(alarmed && admitted.is(Task.Kind.DEFERRING));
        return waiting.stream()
                .filter(mayRun)
                .min(URGENCY)
                .filter(next -> current == null || !mayRun.test(current) || next.priority() > current.priority())
                .orElse(null);
    }

    private Stream<Admitted> underWay() {
        return Stream.concat(waiting.stream(), Stream.ofNullable(current));
    }

    private boolean isUnderWay(String mission) {
        return underWay().anyMatch(admitted -> admitted.mission().name().equals(mission));
    }

    private boolean isRevoked(Task task) {
        task.revocation().ifPresent(reason -> journal.tell("task", task.order().label() + " ends here: " + reason));
        return task.revocation().isPresent();
    }

    /** A task is checked before anything makes way for it. */
    private void admit(Task task) {
        Task.Order order = task.order();
        try {
            LoadedMission mission = missions.find(order.mission(), order.checkpoint())
                    .orElseThrow(
                            () -> new IllegalArgumentException("this robot has no mission '" + order.mission() + "'"));
            waiting.add(new Admitted(
                    task, mission, mission.signature().convert(order.parameters()), order.checkpoint(), arrivals++));
        } catch (RuntimeException e) {
            finish(task, Task.Ending.REJECTED, Conversions.reason(e));
        }
    }

    /**
     * A pre-empted task goes back to the queue, where another robot may take it up. It waits here instead if it is the robot's own, or the queue is out of reach.
     */
    private void makeWayFor(Admitted next) {
        if (current != null) {
            Admitted preempted = suspend().orElseThrow();
            journal.tell(
                    "task",
                    preempted.task().order().label() + " makes way for "
                            + next.task().order().label());
            if ((!next.task().order().local() || source.isConnected())
                    && !preempted.task().order().local()) {
                waiting.remove(preempted);
                preempted.task().handBack();
            }
        }
    }

    private Optional<Admitted> suspend() {
        if (current == null || run == null) {
            return Optional.empty();
        }
        JsonNode checkpoint = run.save();
        Admitted suspended = new Admitted(
                current.task(),
                current.mission(),
                current.parameters(),
                checkpoint.isEmpty() ? current.checkpoint() : checkpoint,
                current.arrival());
        halt();
        waiting.add(suspended);
        return Optional.of(suspended);
    }

    private void halt() {
        try {
            Optional.ofNullable(run).ifPresent(running -> running.tree().halt());
        } catch (NodeException e) {
            journal.tell("warning", Conversions.reason(e));
        }
        run = null;
        current = null;
    }

    private void start(Admitted next) {
        if (followUp != null && !followUp.equals(next.task())) {
            followUp.supersede();
        }
        Task.Order order = next.task().order();
        journal.tell(
                "task",
                order.label() + " starts " + order.mission()
                        + (order.parameters().isEmpty() ? "" : " " + Conversions.toText(order.parameters())));
        try {
            run = new TaskRun(next.task(), next.mission(), next.parameters(), next.checkpoint(), services);
            current = next;
        } catch (RuntimeException e) {
            finish(next.task(), Task.Ending.FAILED, Conversions.reason(e));
        }
    }

    private void tick(TaskRun running) {
        String failure;
        try {
            Status status = running.tick(facts());
            if (status == Status.RUNNING) {
                return;
            }
            failure = status == Status.SUCCESS ? null : running.tree().whyNot(status);
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            failure = Conversions.reason(e);
        }
        halt();
        finish(running.task(), failure == null ? Task.Ending.SUCCEEDED : Task.Ending.FAILED, failure);
    }

    @SuppressWarnings("ReferenceEquality") // the source hands out the same map until something changes
    private Map<String, Object> facts() {
        Map<String, Object> latest = source.facts();
        if (latest != sourceFacts) {
            sourceFacts = latest;
            facts = new HashMap<>(ownFacts);
            facts.putAll(latest);
        }
        return facts;
    }

    private void finish(Task task, Task.Ending ending, @Nullable String reason) {
        task.finish(ending, reason);
        journal.tell(
                "task",
                task.order().label() + " " + ending.name().toLowerCase(Locale.ROOT)
                        + (reason == null ? "" : ": " + reason));
        // Something may be waiting behind it.
        wakeup.raise();
    }
}
