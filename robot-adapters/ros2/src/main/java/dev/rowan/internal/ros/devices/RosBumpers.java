package dev.rowan.internal.ros.devices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.robot.Bumpers;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The bumpers of several makes. A press is held for a moment, so that one between two ticks is not missed. */
public final class RosBumpers implements Bumpers {
    private static final double HOLD_SECONDS = 0.3;
    private static final int IROBOT_BUMP = 1;

    private final Clock clock;
    private final Map<Side, Double> releasedAt = new EnumMap<>(Side.class);
    private Set<Side> down = Set.of();

    public RosBumpers(Graph graph) {
        clock = graph.clock;
        graph.listen(Role.BUMPERS, Transport.Delivery.EVERY, this::update);
    }

    private synchronized void update(JsonNode message) {
        down.forEach(side -> releasedAt.put(side, clock.seconds()));
        Set<Side> now = EnumSet.noneOf(Side.class);
        if (message.has("detections")) {
            for (JsonNode hazard : message.path("detections")) {
                if (hazard.path("type").asInt() == IROBOT_BUMP) {
                    now.add(
                            Messages.frameOf(hazard).endsWith("bump_left")
                                    ? Side.LEFT
                                    : Messages.frameOf(hazard).endsWith("bump_right") ? Side.RIGHT : Side.FRONT);
                }
            }
        } else if (message.has("state")) {
            // A Kobuki sends one event for each change of one bumper.
            Side side = List.of(Side.LEFT, Side.FRONT, Side.RIGHT)
                    .get(message.path("bumper").asInt());
            down.stream().filter(other -> other != side).forEach(now::add);
            if (message.path("state").asInt() == 1) {
                now.add(side);
            }
        } else {
            List<Side> bits = message.has("bumper") ? List.of(Side.FRONT, Side.REAR) : List.of(Side.values());
            int mask = message.path(message.has("bumper") ? "bumper" : "data").asInt();
            bits.stream()
                    .filter(side -> ((mask >> bits.indexOf(side)) & 1) == 1)
                    .forEach(now::add);
        }
        down = now;
    }

    @Override
    public synchronized Set<Side> pressed() {
        releasedAt.values().removeIf(seconds -> clock.seconds() - seconds > HOLD_SECONDS);
        return Stream.concat(down.stream(), releasedAt.keySet().stream()).collect(Collectors.toSet());
    }
}
