package dev.rowan.internal.ros.served;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Base;
import dev.rowan.robot.Laser;
import dev.rowan.robot.Point;
import java.util.List;
import java.util.Map;

/** Takes velocity commands, and like a TurtleBot 3 keeps to the last one for ever. */
final class ServedWheels {
    private static final String MONITORED = "cmd_vel_smoothed";

    private ServedWheels() {}

    static void offer(BridgeServer server, Profile names, Base base, Laser laser) {
        Endpoint commands = names.get(Role.CMD_VEL);
        server.listen(
                commands,
                message -> base.command(
                        twistIn(message).at("/linear/x").asDouble(),
                        twistIn(message).at("/angular/z").asDouble()));
        names.find(Role.MONITOR_STATE)
                .filter(unused -> server.has(Habit.COLLISION_MONITOR))
                .ifPresent(state -> {
                    server.serve(state, request -> ServedNavigation.state("active"));
                    server.serve(
                            state.sibling("get_parameters", "rcl_interfaces/srv/GetParameters"),
                            request -> Json.tree(Map.of("values", List.of(Map.of("string_value", MONITORED)))));
                    double radius = names.number("radius");
                    server.listen(new Endpoint(names.resolve(MONITORED), commands.type()), message -> {
                        double speed = twistIn(message).at("/linear/x").asDouble();
                        boolean clear = laser.latest().orElseThrow().hits(0).stream()
                                .allMatch(hit -> hit.distanceTo(new Point(speed / 4, 0))
                                        > Math.min(radius, Math.hypot(hit.x(), hit.y()) - 1e-6));
                        base.command(
                                clear ? speed : 0,
                                twistIn(message).at("/angular/z").asDouble());
                    });
                });
    }

    private static JsonNode twistIn(JsonNode message) {
        return message.has("twist") ? message.path("twist") : message;
    }
}
