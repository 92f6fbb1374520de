package dev.rowan.internal.ros.devices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Battery;
import java.util.OptionalDouble;

/**
 * The battery and the dock. The dock's own status is asked first, because a Create 3's battery has no status, reports once
 * in ten seconds, and shows a small discharge when it is full on the dock.
 */
public final class RosPower implements Battery {
    private static final int CHARGING = 1;
    private static final int DISCHARGING = 2;
    private static final int FULL = 4;
    private static final double NOTABLE_AMPERES = 0.05;
    private static final double NEARLY_FULL = 0.9;

    /** A message that comes this soon after a docking's result may have been sent before it. */
    private static final double OVERTAKEN_SECONDS = 1.5;

    /** How long a charger may take to start. */
    private static final double WARM_UP_SECONDS = 15;

    private final Graph graph;
    private boolean docked;
    private boolean powerless;
    private double dockedAt = Double.NEGATIVE_INFINITY;
    private double resultAt = Double.NEGATIVE_INFINITY;

    public RosPower(Graph graph) {
        this.graph = graph;
        graph.listen(
                Role.DOCK_STATUS,
                Transport.Delivery.EVERY,
                status -> hear(status.path("is_docked").asBoolean()));
        graph.listen(Role.BATTERY, Transport.Delivery.EVERY, this::hearBattery);
    }

    private synchronized void hearBattery(JsonNode state) {
        int status = state.path("power_supply_status").asInt();
        double amperes = state.path("current").asDouble();
        boolean fed = status == CHARGING || status == FULL || (status != DISCHARGING && amperes > NOTABLE_AMPERES);
        boolean nearlyFull = shareIn(state).orElse(1) >= NEARLY_FULL;
        if (!graph.hasHeard(Role.DOCK_STATUS)) {
            hear(fed
                    || (docked
                            && nearlyFull
                            && status != DISCHARGING
                            && amperes < 0
                            && amperes > -4 * NOTABLE_AMPERES));
        }
        powerless = !fed
                && !nearlyFull
                && (status == DISCHARGING || amperes < -NOTABLE_AMPERES)
                && Clock.SYSTEM.seconds() - dockedAt > WARM_UP_SECONDS;
    }

    private synchronized void hear(boolean isDocked) {
        if (Clock.SYSTEM.seconds() - resultAt > OVERTAKEN_SECONDS) {
            set(isDocked);
        }
    }

    /** A docking or an undocking has succeeded. */
    public synchronized void conclude(boolean isDocked) {
        resultAt = Clock.SYSTEM.seconds();
        set(isDocked);
    }

    private void set(boolean isDocked) {
        if (isDocked && !docked) {
            dockedAt = Clock.SYSTEM.seconds();
            powerless = false;
        }
        docked = isDocked;
    }

    public synchronized boolean isDocked() {
        return docked;
    }

    /** The message is defined from 0 to 1, but some robots count to 100. */
    private static OptionalDouble shareIn(JsonNode state) {
        double share = state.path("percentage").asDouble(Double.NaN);
        return share >= 0 ? OptionalDouble.of(Math.min(1, share > 1.5 ? share / 100 : share)) : OptionalDouble.empty();
    }

    @Override
    public OptionalDouble charge() {
        return shareIn(graph.latest(Role.BATTERY).orElseGet(Json::object));
    }

    @Override
    public synchronized boolean isCharging() {
        return docked && !powerless;
    }
}
