package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.ros.wire.Endpoint;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Whatever else a ROS 2 robot offers. No method blocks. Cancelling a future halts its work, and a failure has its reason.
 * A name without a leading slash is within the robot's namespace.
 */
public interface RosLink {
    /** A goal's result or a service's response, and why it counts as a failure, if it does. */
    record Answer(JsonNode message, Optional<String> failure) {}

    CompletableFuture<Answer> act(Endpoint action, JsonNode goal);

    CompletableFuture<Answer> call(Endpoint service, JsonNode request);

    /** Publishes once, and then ten times a second for as long as is asked. A velocity is followed by a zero one. */
    CompletableFuture<Answer> publish(Endpoint topic, JsonNode message, double seconds);

    /** The last message if it came recently enough or is latched, and otherwise the next. */
    CompletableFuture<Answer> read(Endpoint topic, boolean latched, double maxAgeSeconds);
}
