package dev.rowan.internal.ros;

import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.robot.Base;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Every action that Rowan has used on a robot, and the brakes that stop them all. */
final class Goals {
    private final Graph graph;
    private final Base base;
    private final Map<String, GoalRunner> runners = new ConcurrentHashMap<>();
    private final Set<String> brakes = ConcurrentHashMap.newKeySet();
    private volatile int session;

    Goals(Graph graph, Base base) {
        this.graph = graph;
        this.base = base;
        Stream.of(Role.values())
                .filter(role -> offers(graph.profile, role))
                .map(graph.profile::get)
                .forEach(action ->
                        runners.put(action.name(), new GoalRunner(graph.transport, action, () -> base.command(0, 0))));
    }

    /** Without Nav2, only a Create 3's own actions are there. */
    boolean offers(Role role) {
        return offers(graph.profile, role);
    }

    static boolean offers(Profile profile, Role role) {
        return role.isAction()
                && profile.find(role)
                        .filter(action -> profile.usesNav2() || action.type().startsWith("irobot"))
                        .isPresent();
    }

    /** Cancelling an action that the profile does not name leaves the wheels alone, since another node may have them. */
    GoalRunner of(Endpoint action) {
        return runners.computeIfAbsent(action.name(), unused -> new GoalRunner(graph.transport, action, () -> {}));
    }

    void engage(String reason) {
        brakes.add(reason);
    }

    void release(String reason) {
        brakes.remove(reason);
    }

    boolean isBraked() {
        return !brakes.isEmpty();
    }

    /** Call it often, from one thread. */
    void guard() {
        int now = graph.transport.session();
        if (now != 0 && now != session) {
            cancelLeftovers();
            session = now;
        }
        runners.values().forEach(runner -> runner.guard(isBraked()));
    }

    void cancelLeftovers() {
        runners.values().forEach(GoalRunner::cancelLeftovers);
        base.command(0, 0);
    }

    /** Whether what an earlier connection left running has been told to end. */
    boolean isSwept() {
        return session != 0 && session == graph.transport.session();
    }

    boolean areIdle() {
        return runners.values().stream().allMatch(GoalRunner::isIdle);
    }
}
