package dev.rowan.internal.ros.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.internal.ros.RosLink;
import dev.rowan.internal.ros.wire.Endpoint;
import java.util.concurrent.CompletableFuture;

/** Calls any service. */
final class RosService extends RosNode {
    private static final Address ADDRESS = Address.of("service", "srv", "std_srvs/srv/Trigger", 10_000);

    static final NodeType TYPE = NodeType.action("RosService", RosService::new)
            .withPorts(ADDRESS.with(Fields.sent("request"), Fields.received("response")))
            .needs(RosLink.class)
            .unsafeToRepeat()
            .withHelp(
                    "Calls a ROS 2 service. Fails if its response has success: false. A call that has been sent cannot be taken back.");

    private RosService(NodeSetup setup) {
        super(setup, ADDRESS, new Fields(setup, "request", "response"));
    }

    @Override
    CompletableFuture<RosLink.Answer> exchange(RosLink link, Endpoint endpoint, JsonNode message) {
        return link.call(endpoint, message);
    }
}
