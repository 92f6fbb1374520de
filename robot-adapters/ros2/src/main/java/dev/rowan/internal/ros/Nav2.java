package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.map.Point;
import dev.rowan.internal.map.Pose;
import dev.rowan.internal.robot.Activity;
import dev.rowan.internal.robot.Camera;
import dev.rowan.internal.robot.Navigator;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Drives with Nav2's actions. What Nav2 has no action for is left to Rowan's own navigation, one owner at a time. */
final class Nav2 implements Navigator, Brake, AutoCloseable {
    private static final double BACKING_METRES_PER_SECOND = 0.1;

    /** A motion, as what it does on the driving thread. It gives why it failed, if it did. */
    private record Job(Activity activity, Function<Activity, Optional<String>> work) {}

    private final Graph graph;
    private final RosRobot.Driving driving;
    private final RosRobot robot;
    private final GoalRunner goals;
    private final Set<String> brakes = ConcurrentHashMap.newKeySet();
    private final AtomicReference<Job> newest = new AtomicReference<>();
    private final Thread thread;
    private volatile boolean closed;
    private int session;

    Nav2(Graph graph, RosRobot robot, RosRobot.Driving driving) {
        this.graph = graph;
        this.robot = robot;
        this.driving = driving;
        goals = new GoalRunner(graph, robot.base(), robot::fault);
        thread = Threads.start("rowan-nav2", this::drive);
    }

    private void drive() {
        while (!closed) {
            if (graph.transport.session() != 0 && graph.transport.session() != session) {
                session = graph.transport.session();
                goals.cancelAll();
            }
            Job job = newest.get();
            if (job != null && isWanted(job.activity())) {
                goals.awaitCancels();
                Optional<String> failure = attempt(job);
                // A brake only suspends a motion. It is sent again when the brake is released.
                if (brakes.isEmpty()) {
                    failure.ifPresentOrElse(job.activity()::fail, job.activity()::succeed);
                }
            } else {
                goals.guard(!brakes.isEmpty());
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
            }
        }
    }

    /** This thread must outlive any fault, because nothing else cancels a goal. */
    private Optional<String> attempt(Job job) {
        try {
            return job.work().apply(job.activity());
        } catch (RuntimeException e) {
            goals.cancelAll();
            return Optional.of(Conversions.reason(e));
        }
    }

    private boolean isWanted(Activity activity) {
        return activity.isRunning() && brakes.isEmpty() && !closed;
    }

    private Activity start(Function<Activity, Optional<String>> work) {
        Activity activity = new Activity(unused -> robot.base().command(0, 0));
        Optional.ofNullable(newest.getAndSet(new Job(activity, work)))
                .ifPresent(earlier -> earlier.activity().fail("another node took over the base"));
        return activity;
    }

    /** A docked robot must leave its dock before it can drive. */
    private Activity startMoving(Function<Activity, Optional<String>> work) {
        return start(activity -> {
            Optional<String> stuck = (robot.battery().isCharging()
                            && graph.profile.find(Role.UNDOCK).isPresent())
                    ? run(Role.UNDOCK, Json.object(), activity)
                    : Optional.empty();
            return stuck.or(() -> work.apply(activity));
        });
    }

    private Optional<String> run(Role action, JsonNode goal, Activity activity) {
        return goals.run(graph.profile.get(action), goal, () -> isWanted(activity), feedback -> {
            if (feedback.has("distance_remaining")) {
                driving.journal()
                        .show(
                                "remaining",
                                () -> Math.round(10
                                                * feedback.path("distance_remaining")
                                                        .asDouble())
                                        / 10.0);
            }
        });
    }

    private ObjectNode stamped(Pose pose) {
        return Messages.stamped(0, graph.mapFrame).set("pose", Rigid.of(pose, 0).asPose());
    }

    @Override
    public Activity goTo(Pose goal, double toleranceMetres) {
        return driving.plan()
                .objectionTo(goal)
                .map(Activity::failed)
                .orElseGet(() -> startMoving(activity -> {
                    robot.camera().tilt(Camera.DRIVING_TILT);
                    driving.journal()
                            .show(
                                    "path",
                                    () -> List.of(driving.localizer().pose().position(), goal.position()));
                    Supplier<Optional<String>> attempt = () -> run(
                                    Role.NAVIGATE, Json.object().set("pose", stamped(goal)), activity)
                            .filter(reason -> !(isAbort(reason)
                                    && driving.localizer().pose().position().distanceTo(goal.position())
                                            <= toleranceMetres));
                    Optional<String> failure = attempt.get();
                    if (failure.filter(Nav2::isAbort).isPresent() && isWanted(activity)) {
                        clearCostmaps();
                        failure = attempt.get();
                    }
                    driving.journal().show("path", List::of);
                    return failure;
                }));
    }

    private static boolean isAbort(String reason) {
        return reason.contains("aborted");
    }

    /** What blocked the way may have gone since Nav2 saw it. */
    private void clearCostmaps() {
        List<CompletableFuture<JsonNode>> calls = Stream.of(Role.CLEAR_LOCAL, Role.CLEAR_GLOBAL)
                .flatMap(role -> graph.profile.find(role).stream())
                .map(service -> graph.transport.call(service, Json.object()).orTimeout(3, TimeUnit.SECONDS))
                .toList();
        Graph.waitFor(4, () -> calls.stream().allMatch(Future::isDone));
    }

    private static ObjectNode allowing(double seconds) {
        return Json.object().set("time_allowance", Messages.time((long) (seconds * 1e9)));
    }

    @Override
    public Activity turn(double radians) {
        return startMoving(
                activity -> run(Role.SPIN, allowing(10 + 4 * Math.abs(radians)).put("target_yaw", radians), activity));
    }

    @Override
    public Activity backUp(double metres) {
        ObjectNode goal = allowing(5 + 2 * metres / BACKING_METRES_PER_SECOND).put("speed", BACKING_METRES_PER_SECOND);
        goal.putObject("target").put("x", -metres);
        return start(activity -> run(Role.BACK_UP, goal, activity));
    }

    @Override
    public Activity dock(Pose dock) {
        if (graph.profile.find(Role.DOCK).isEmpty()) {
            return ownWay(() -> driving.own().dock(dock));
        }
        JsonNode goal = graph.profile.get(Role.DOCK).type().startsWith("irobot")
                ? Json.object()
                : Json.object().put("use_dock_id", false).set("dock_pose", stamped(dock));
        return start(activity -> run(Role.DOCK, goal, activity));
    }

    @Override
    public Activity creepTo(Pose goal) {
        return ownWay(() -> driving.own().creepTo(goal));
    }

    @Override
    public Activity pursue(Supplier<Point> person, double metres, double metresPerSecond) {
        return ownWay(() -> driving.own().pursue(person, metres, metresPerSecond));
    }

    private Activity ownWay(Supplier<Activity> motion) {
        return startMoving(activity -> {
            Activity own = motion.get();
            while (own.isRunning() && isWanted(activity)) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
            own.cancel();
            return own.failure();
        });
    }

    @Override
    public void engage(String reason) {
        brakes.add(reason);
        driving.brake().engage(reason);
    }

    @Override
    public void release(String reason) {
        brakes.remove(reason);
        driving.brake().release(reason);
    }

    /** Waits until the running goal has been cancelled, because nothing can stop it once this process is gone. */
    @Override
    public void close() {
        closed = true;
        boolean interrupted = Thread.interrupted();
        Graph.waitFor(8, () -> !thread.isAlive());
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
