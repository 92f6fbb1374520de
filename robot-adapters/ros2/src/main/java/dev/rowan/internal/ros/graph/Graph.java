package dev.rowan.internal.ros.graph;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.perception.SensorFeed;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.value.Json;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A robot's ROS graph by role, with the robot's time and frames, and a note of which topics have been heard. */
public final class Graph {
    private static final long STALE_NANOS = (long) (SensorFeed.STALE_SECONDS * 1e9);

    public final Transport transport;
    public final Profile profile;
    public final RobotClock clock = new RobotClock();
    public final Transforms transforms;
    public final String mapFrame;
    public final String odomFrame;
    public final String baseFrame;
    private final Map<Role, JsonNode> latest = new ConcurrentHashMap<>();

    public Graph(Transport transport, Profile profile) {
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
    public void listen(Role role, Transport.Delivery delivery, Consumer<JsonNode> listener) {
        profile.find(role)
                .ifPresent(topic -> transport.subscribe(topic, delivery, message -> {
                    listener.accept(message);
                    note(role, message);
                }));
    }

    public void note(Role role, JsonNode message) {
        latest.put(role, message);
    }

    public Optional<JsonNode> latest(Role role) {
        return Optional.ofNullable(latest.get(role));
    }

    public boolean hasHeard(Role role) {
        return latest.containsKey(role);
    }

    /** Whether a stamped message has come within the last two seconds. */
    public boolean isFresh(Role role) {
        return latest(role).filter(message -> isRecent(timeOf(message))).isPresent();
    }

    public boolean isRecent(long nanos) {
        return nanos >= clock.nanos() - STALE_NANOS;
    }

    public void renew(Role role) {
        profile.find(role).ifPresent(transport::renew);
    }

    /** Blocks for up to three seconds, and gives nothing if there is no answer. */
    public Optional<JsonNode> ask(Endpoint service, JsonNode request) {
        return Optional.ofNullable(transport
                .call(service, request)
                .orTimeout(3, TimeUnit.SECONDS)
                .exceptionally(failure -> null)
                .join());
    }

    /** The lifecycle state of one of Nav2's nodes, such as "active", if it is there. It blocks. */
    public Optional<String> stateOf(Role role) {
        return profile.find(role)
                .flatMap(service -> ask(service, Json.object()))
                .map(answer -> answer.at("/current_state/label").asText());
    }

    public void publish(Role role, JsonNode message) {
        profile.find(role).ifPresent(topic -> transport.publish(topic, message));
    }

    /** Where a message's frame was on the base when it was stamped. */
    public Optional<Rigid> mountOf(JsonNode message) {
        return transforms.find(baseFrame, Messages.frameOf(message), Messages.stampOf(message));
    }

    public long timeOf(JsonNode message) {
        return clock.fromRobot(Messages.stampOf(message));
    }

    /** Waits in real time, and says whether the condition came true. An interrupt ends the wait and is kept. */
    public static boolean waitFor(double seconds, BooleanSupplier condition) {
        double deadline = Clock.SYSTEM.seconds() + seconds;
        while (!condition.getAsBoolean()) {
            if (Clock.SYSTEM.seconds() >= deadline || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        return true;
    }
}
