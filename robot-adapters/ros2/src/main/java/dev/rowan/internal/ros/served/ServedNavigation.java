package dev.rowan.internal.ros.served;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.map.Pose;
import dev.rowan.internal.robot.Activity;
import dev.rowan.internal.robot.Localizer;
import dev.rowan.internal.robot.Navigator;
import dev.rowan.internal.ros.Profile;
import dev.rowan.internal.ros.Rigid;
import dev.rowan.internal.ros.Role;
import dev.rowan.internal.value.Json;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Offers a navigator under the names and types of Nav2's actions. */
public final class ServedNavigation {
    private ServedNavigation() {}

    public static void offer(BridgeServer server, Navigator navigator, Localizer localizer) {
        Profile names = Profile.read(Profile.GENERIC);
        server.act(names.get(Role.NAVIGATE), goal -> {
            Pose pose = Rigid.read(goal.arguments().at("/pose/pose")).onFloor();
            return follow(goal, navigator.goTo(pose, 0.5), () -> Json.object()
                    .put("distance_remaining", localizer.pose().position().distanceTo(pose.position())));
        });
        server.act(
                names.get(Role.SPIN),
                goal -> follow(
                        goal, navigator.turn(goal.arguments().path("target_yaw").asDouble()), Json::object));
        server.act(
                names.get(Role.BACK_UP),
                goal -> follow(
                        goal,
                        navigator.backUp(
                                Math.abs(goal.arguments().at("/target/x").asDouble())),
                        Json::object));
        server.act(
                names.get(Role.DOCK),
                goal -> follow(
                        goal,
                        navigator.dock(Rigid.read(goal.arguments().at("/dock_pose/pose"))
                                .onFloor()),
                        Json::object));
        server.act(names.get(Role.UNDOCK), goal -> follow(goal, navigator.backUp(0.3), Json::object));
        // Rowan's navigation forgets an obstacle only when it sees that it is gone.
        Stream.of(Role.CLEAR_LOCAL, Role.CLEAR_GLOBAL)
                .forEach(role -> server.serve(names.get(role), request -> Json.object()));
    }

    private static int follow(BridgeServer.Goal goal, Activity activity, Supplier<JsonNode> feedback) {
        for (int round = 0; activity.isRunning(); round++) {
            if (goal.cancelled().get()) {
                activity.cancel();
                return BridgeServer.CANCELLED;
            }
            if (round % 25 == 0) {
                goal.feedback().accept(feedback.get());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        return activity.failure().isEmpty() ? BridgeServer.SUCCEEDED : BridgeServer.ABORTED;
    }
}
