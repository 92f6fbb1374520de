package dev.rowan.internal.ros.served;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Pose;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Offers a navigator under the names and types of Nav2's actions. */
public final class ServedNavigation {
    private static final double SHORT_METRES = 0.75;
    private static final double ACTIVATION_SECONDS = 10;
    private static final double STAGING_SECONDS = 15;

    private final BridgeServer server;
    private final Profile names;
    private final Navigator navigator;
    private final Localizer localizer;
    private volatile double activeAt;

    private ServedNavigation(BridgeServer server, Profile names, Navigator navigator, Localizer localizer) {
        this.server = server;
        this.names = names;
        this.navigator = navigator;
        this.localizer = localizer;
        activeAt = server.has(Habit.INACTIVE) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    /** The dock is for a goal that names none, as a Create 3's does. */
    public static void offer(
            BridgeServer server, Profile names, Navigator navigator, Localizer localizer, Optional<Pose> dock) {
        new ServedNavigation(server, names, navigator, localizer).offer(dock);
    }

    private void offer(Optional<Pose> dock) {
        act(Role.NAVIGATE, this::navigate);
        act(
                Role.SPIN,
                goal -> server.has(Habit.SPIN_ABORTS)
                        ? BridgeServer.ABORTED
                        : follow(
                                goal,
                                navigator.turn(
                                        goal.arguments().path("target_yaw").asDouble()),
                                Json::object));
        act(
                Role.BACK_UP,
                goal -> follow(
                        goal,
                        navigator.backUp(
                                Math.abs(goal.arguments().at("/target/x").asDouble())),
                        Json::object));
        act(
                Role.DOCK,
                goal -> dock(
                        goal,
                        goal.arguments().has("dock_pose")
                                ? Optional.of(Rigid.read(goal.arguments().at("/dock_pose/pose"))
                                        .onFloor())
                                : dock));
        act(Role.UNDOCK, goal -> follow(goal, navigator.backUp(0.3), Json::object));
        // Rowan's navigation forgets an obstacle only when it sees that it is gone.
        Stream.of(Role.CLEAR_LOCAL, Role.CLEAR_GLOBAL)
                .flatMap(role -> names.find(role).stream())
                .forEach(service -> server.serve(service, request -> Json.object()));
        names.find(Role.NAVIGATOR_STATE)
                .ifPresent(service -> server.serve(
                        service, request -> state(Clock.SYSTEM.seconds() < activeAt ? "inactive" : "active")));
    }

    static JsonNode state(String label) {
        return Json.tree(Map.of("current_state", Map.of("label", label)));
    }

    private void act(Role role, ToIntFunction<BridgeServer.Goal> executor) {
        names.find(role)
                .ifPresent(action -> server.act(
                        action,
                        goal -> action.type().startsWith("irobot") || accepts()
                                ? executor.applyAsInt(goal)
                                : BridgeServer.REJECTED));
    }

    private synchronized boolean accepts() {
        activeAt = Math.min(activeAt, Clock.SYSTEM.seconds() + ACTIVATION_SECONDS);
        return Clock.SYSTEM.seconds() >= activeAt;
    }

    private int navigate(BridgeServer.Goal goal) {
        Pose pose = Rigid.read(goal.arguments().at("/pose/pose")).onFloor();
        DoubleSupplier metres = () -> localizer.pose().position().distanceTo(pose.position());
        BooleanSupplier nearEnough = () -> server.has(Habit.STOPS_SHORT) && metres.getAsDouble() < SHORT_METRES;
        return follow(
                goal,
                navigator.goTo(pose, 0.5),
                () -> Json.object().put("distance_remaining", metres.getAsDouble()),
                nearEnough);
    }

    private int dock(BridgeServer.Goal goal, Optional<Pose> dock) {
        goal.feedback().accept(Json.object());
        double stagedAt = Clock.SYSTEM.seconds() + (server.has(Habit.SLOW_DOCKING) ? STAGING_SECONDS : 0);
        while (Clock.SYSTEM.seconds() < stagedAt && !goal.cancelled().get()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        int status = follow(
                goal, dock.map(navigator::dock).orElseGet(() -> Activity.failed("there is no dock")), Json::object);
        goal.result().put("is_docked", status == BridgeServer.SUCCEEDED);
        return status;
    }

    private static int follow(BridgeServer.Goal goal, Activity activity, Supplier<JsonNode> feedback) {
        return follow(goal, activity, feedback, () -> false);
    }

    private static int follow(
            BridgeServer.Goal goal, Activity activity, Supplier<JsonNode> feedback, BooleanSupplier nearEnough) {
        for (int round = 0; activity.isRunning(); round++) {
            if (goal.cancelled().get() || nearEnough.getAsBoolean()) {
                activity.cancel();
                return goal.cancelled().get() ? BridgeServer.CANCELLED : BridgeServer.SUCCEEDED;
            }
            if (round % 25 == 0) {
                goal.feedback().accept(feedback.get());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        return activity.failure().isEmpty() ? BridgeServer.SUCCEEDED : BridgeServer.ABORTED;
    }
}
