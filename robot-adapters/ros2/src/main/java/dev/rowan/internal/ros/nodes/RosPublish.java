package dev.rowan.internal.ros.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.ros.RosLink;
import dev.rowan.internal.ros.wire.Endpoint;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Publishes on any topic. */
final class RosPublish extends RosNode {
    private static final Address ADDRESS = Address.of("topic", "msg", "std_msgs/msg/String", 10_000);
    private static final Port<Double> SECONDS = Port.input(
                    "seconds",
                    ValueType.NUMBER.where(number -> number >= 0, "zero or more"),
                    "How long to repeat it, ten times a second.")
            .orElse("0");
    static final NodeType TYPE = NodeType.action("RosPublish", RosPublish::new)
            .withPorts(ADDRESS.with(Fields.sent("message"), Stream.of(SECONDS)))
            .needs(RosLink.class)
            .unsafeToRepeat()
            .withHelp(
                    "Publishes a message on a ROS 2 topic, and succeeds once it is heard back. A velocity is followed by a zero one when the node ends or is halted.");

    private final Input<Double> seconds;

    private RosPublish(NodeSetup setup) {
        super(setup, ADDRESS, new Fields(setup, "message", ""));
        seconds = setup.input(SECONDS);
    }

    @Override
    CompletableFuture<RosLink.Answer> exchange(RosLink link, Endpoint endpoint, JsonNode message) {
        return link.publish(endpoint, message, seconds());
    }

    @Override
    double seconds() {
        return seconds.get();
    }
}
