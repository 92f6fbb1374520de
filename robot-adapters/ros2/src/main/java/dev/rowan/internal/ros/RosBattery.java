package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.robot.Battery;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.value.Json;
import java.util.OptionalDouble;

/** {@code sensor_msgs/BatteryState}. */
final class RosBattery implements Battery {
    private static final int CHARGING = 1;
    private static final int DISCHARGING = 2;
    private static final int FULL = 4;

    private final Graph graph;

    RosBattery(Graph graph) {
        this.graph = graph;
        graph.listen(Role.BATTERY, Transport.Delivery.EVERY, unused -> {});
    }

    private JsonNode state() {
        return graph.latest(Role.BATTERY).orElseGet(Json::object);
    }

    /** The message is defined from 0 to 1, but some robots count to 100. */
    @Override
    public OptionalDouble charge() {
        double share = state().path("percentage").asDouble(Double.NaN);
        return share >= 0 ? OptionalDouble.of(Math.min(1, share > 1.5 ? share / 100 : share)) : OptionalDouble.empty();
    }

    @Override
    public boolean isCharging() {
        int status = state().path("power_supply_status").asInt();
        return status == CHARGING
                || status == FULL
                || (status != DISCHARGING && state().path("current").asDouble() > 0.05);
    }
}
