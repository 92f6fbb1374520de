package dev.rowan.internal.ros.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.ros.RosLink;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.value.PortTypes;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Reads any topic. */
final class RosRead extends RosNode {
    private static final Address ADDRESS = Address.of("topic", "msg", "std_msgs/msg/Bool", 10_000);
    private static final Port<Integer> MAX_AGE = Port.input(
                    "max_age",
                    PortTypes.MILLISECONDS,
                    "How many milliseconds ago a message may have come. Zero waits for the next.")
            .orElse("1000");
    private static final Port<Boolean> LATCHED = Port.input(
                    "latched",
                    ValueType.BOOLEAN,
                    "For a topic that keeps its last message, which then counts at any age.")
            .orElse("false");
    static final NodeType TYPE = NodeType.action("RosRead", RosRead::new)
            .withPorts(ADDRESS.with(Fields.received("message"), Stream.of(MAX_AGE, LATCHED)))
            .needs(RosLink.class)
            .withHelp(
                    "Reads a message from a ROS 2 topic. Succeeds in the same tick if a recent one is there, and otherwise waits for the next.");

    private final Input<Integer> maxAge;
    private final Input<Boolean> latched;

    private RosRead(NodeSetup setup) {
        super(setup, ADDRESS, new Fields(setup, "", "message"));
        maxAge = setup.input(MAX_AGE);
        latched = setup.input(LATCHED);
    }

    @Override
    CompletableFuture<RosLink.Answer> exchange(RosLink link, Endpoint endpoint, JsonNode message) {
        return link.read(endpoint, latched.get(), maxAge.get() / 1000.0);
    }
}
