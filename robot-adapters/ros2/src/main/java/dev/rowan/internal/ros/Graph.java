package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.ros.wire.Transport;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A robot's ROS graph by role, with the robot's time and frames, and a note of which topics have been heard. */
final class Graph {
    final Transport transport;
    final Profile profile;
    final RobotClock clock = new RobotClock();
    final Transforms transforms;
    final String mapFrame;
    final String odomFrame;
    final String baseFrame;
    private final Map<Role, JsonNode> latest = new ConcurrentHashMap<>();

    Graph(Transport transport, Profile profile) {
        this.transport = transport;
        this.profile = profile;
        mapFrame = profile.frame("map");
        odomFrame = profile.frame("odom");
        baseFrame = profile.frame("base");
        transforms = new Transforms(mapFrame);
        listen(Role.TF, Transport.Delivery.EVERY, message -> transforms.add(message, false));
        listen(Role.TF_STATIC, Transport.Delivery.LATCHED, message -> transforms.add(message, true));
    }

    /** A message only counts as heard if the listener can use it. */
    void listen(Role role, Transport.Delivery delivery, Consumer<JsonNode> listener) {
        profile.find(role)
                .ifPresent(topic -> transport.subscribe(topic, delivery, message -> {
                    listener.accept(message);
                    latest.put(role, message);
                }));
    }

    Optional<JsonNode> latest(Role role) {
        return Optional.ofNullable(latest.get(role));
    }

    boolean hasHeard(Role role) {
        return latest.containsKey(role);
    }

    void publish(Role role, JsonNode message) {
        profile.find(role).ifPresent(topic -> transport.publish(topic, message));
    }

    /** Where a message's frame was on the base when it was stamped. */
    Optional<Rigid> mountOf(JsonNode message) {
        return transforms.find(baseFrame, Messages.frameOf(message), Messages.stampOf(message));
    }

    long timeOf(JsonNode message) {
        return clock.fromRobot(Messages.stampOf(message));
    }

    /** Waits in real time, and says whether the condition came true. An interrupt ends the wait and is kept. */
    static boolean waitFor(double seconds, BooleanSupplier condition) {
        double deadline = Clock.SYSTEM.seconds() + seconds;
        while (!condition.getAsBoolean()
                && Clock.SYSTEM.seconds() < deadline
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        return condition.getAsBoolean();
    }
}
