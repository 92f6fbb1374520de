package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Drives with Rowan's own navigation, and docks in the robot's own way if it has one. */
class OwnNavigation implements Navigator {
    final Graph graph;
    final Driver driver;
    final RosRobot.Helm helm;

    OwnNavigation(Graph graph, Driver driver, RosRobot.Helm helm) {
        this.graph = graph;
        this.driver = driver;
        this.helm = helm;
    }

    private Activity ownWay(Supplier<Activity> motion) {
        return driver.startMoving(wanted -> driver.ownWay(motion, wanted));
    }

    ObjectNode stamped(Pose pose) {
        return Messages.stamped(0, graph.mapFrame).set("pose", Rigid.of(pose, 0).asPose());
    }

    Optional<String> drive(Pose goal, double toleranceMetres, BooleanSupplier wanted) {
        return driver.ownWay(() -> helm.own().goTo(goal, toleranceMetres), wanted);
    }

    Optional<String> spin(double radians, BooleanSupplier wanted) {
        return driver.ownWay(() -> helm.own().turn(radians), wanted);
    }

    Optional<String> reverse(double metres, BooleanSupplier wanted) {
        return driver.ownWay(() -> helm.own().backUp(metres), wanted);
    }

    @Override
    public final Activity goTo(Pose goal, double toleranceMetres) {
        return helm.home()
                .current()
                .objectionTo(goal)
                .map(Activity::failed)
                .orElseGet(() -> driver.startMoving(wanted -> drive(goal, toleranceMetres, wanted)));
    }

    @Override
    public final Activity turn(double radians) {
        return driver.startMoving(wanted -> spin(radians, wanted));
    }

    /** A robot may turn round as it undocks, and would then back into its dock. */
    @Override
    public final Activity backUp(double metres) {
        return driver.startMoving(driver.willUndock() ? wanted -> Optional.empty() : wanted -> reverse(metres, wanted));
    }

    @Override
    public final Activity dock(Pose dock) {
        boolean findsItsDock = graph.profile
                .find(Role.DOCK)
                .filter(action -> action.type().startsWith("irobot"))
                .isPresent();
        // Nav2 would take a pose on Rowan's own map for one on its map.
        if (!Goals.offers(graph.profile, Role.DOCK)
                || (!findsItsDock && helm.home().current().isOwn())) {
            return ownWay(() -> helm.own().dock(dock));
        }
        JsonNode goal = findsItsDock
                ? Json.object()
                : graph.profile.dockGoal(Role.DOCK).put("use_dock_id", false).set("dock_pose", stamped(dock));
        return driver.start(wanted -> driver.change(Role.DOCK, goal, wanted));
    }

    @Override
    public final Activity creepTo(Pose goal) {
        return ownWay(() -> helm.own().creepTo(goal));
    }

    @Override
    public final Activity pursue(Supplier<Point> person, double metres, double metresPerSecond) {
        return ownWay(() -> helm.own().pursue(person, metres, metresPerSecond));
    }
}
