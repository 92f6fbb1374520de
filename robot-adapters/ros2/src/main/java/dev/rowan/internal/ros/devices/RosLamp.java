package dev.rowan.internal.ros.devices;

import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Lamp;

/** A lamp that is switched by a topic. The state is sent again each second that it is asked for, in case a message is lost. */
public final class RosLamp implements Lamp {
    private final Graph graph;
    private boolean on;
    private double sentAt = Double.NEGATIVE_INFINITY;

    public RosLamp(Graph graph) {
        this.graph = graph;
    }

    @Override
    public synchronized boolean shine(boolean wanted) {
        if (graph.profile.find(Role.LAMP).isEmpty()) {
            return false;
        }
        if (wanted != on || graph.clock.seconds() - sentAt > 1) {
            on = wanted;
            sentAt = graph.clock.seconds();
            graph.publish(Role.LAMP, Json.object().put("data", wanted));
        }
        return true;
    }
}
