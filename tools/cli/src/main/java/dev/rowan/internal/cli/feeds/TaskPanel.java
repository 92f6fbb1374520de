package dev.rowan.internal.cli.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.cli.running.Station;
import dev.rowan.internal.db.DatabaseTasks;
import dev.rowan.internal.db.TaskDesk;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.trace.Trace;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.visualizer.Page;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** The page's share of the database: the queue, the link's state, the task form and the stop button. */
final class TaskPanel implements AutoCloseable {
    private final Station station;
    private final Trace trace;
    private final TaskDesk desk;
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2, Threads.daemons("rowan-panel"));
    private final List<Future<?>> jobs;

    TaskPanel(Station station, Page page, Trace trace, BooleanSupplier watched) {
        this.station = station;
        this.trace = trace;
        desk = station.tasks().desk();
        page.offer(desk::photo);
        page.offer("stop", request -> {
            station.tasks().stop();
            showLink();
        });
        page.offer("release", request -> desk.release());
        page.offer("submit", this::submit);
        page.offer("cancel", request -> {
            if (!desk.cancel(request.path("task").asLong())) {
                throw new BadInput("that task has ended, or is another robot's");
            }
            showBoard();
        });
        // Two jobs, because the link's state must still be shown while the database keeps the other waiting.
        jobs = List.of(
                timer.scheduleWithFixedDelay(this::showLink, 0, 150, TimeUnit.MILLISECONDS),
                timer.scheduleWithFixedDelay(
                        () -> {
                            if (watched.getAsBoolean()) {
                                showBoard();
                            }
                        },
                        0,
                        500,
                        TimeUnit.MILLISECONDS));
    }

    private void submit(JsonNode request) {
        String name = request.path("mission").asText();
        LoadedMission mission = station.missions().contents().missions().get(name);
        if (mission == null) {
            throw new BadInput("this robot has no mission '" + name + "'");
        }
        desk.submit(
                name,
                Json.tree(mission.signature().convert(Json.fields(request.path("params")))),
                request.path("priority").asInt());
        showBoard();
    }

    private void showLink() {
        DatabaseTasks tasks = station.tasks();
        trace.publish(
                "link",
                Map.of(
                        "robot",
                        station.name(),
                        "stopped",
                        tasks.isStopped(),
                        "connected",
                        tasks.isConnected(),
                        "backlog",
                        tasks.isConnected() ? 0 : tasks.backlog()));
        Optional.ofNullable(tasks.facts().get("places")).ifPresent(places -> trace.publish("places", places));
    }

    private void showBoard() {
        Map<String, JsonNode> missions = new TreeMap<>();
        station.missions()
                .contents()
                .missions()
                .forEach((name, mission) ->
                        missions.put(name, mission.signature().describe()));
        try {
            trace.publish("board", Map.of("tasks", desk.board(), "missions", missions));
        } catch (BadInput outOfReach) {
            showLink();
        }
    }

    @Override
    public void close() {
        jobs.forEach(job -> job.cancel(true));
        timer.shutdownNow();
        desk.close();
    }
}
