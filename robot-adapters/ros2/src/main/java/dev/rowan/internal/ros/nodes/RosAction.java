package dev.rowan.internal.ros.nodes;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.internal.ros.RosLink;
import dev.rowan.internal.ros.wire.Endpoint;
import java.util.concurrent.CompletableFuture;

/** Sends a goal to any action. */
final class RosAction extends RosNode {
    private static final Address ADDRESS = Address.of("action", "action", "nav2_msgs/action/Wait", 600_000);

    static final NodeType TYPE = NodeType.action("RosAction", RosAction::new)
            .withPorts(ADDRESS.with(Fields.sent("goal"), Fields.received("result")))
            .needs(RosLink.class)
            .unsafeToRepeat()
            .withHelp(
                    "Sends a goal to a ROS 2 action, and waits for its result. Fails if it is rejected or aborted, or if its result has success: false. A halt, a stop and the timeout cancel it.");

    private RosAction(NodeSetup setup) {
        super(setup, ADDRESS, new Fields(setup, "goal", "result"));
    }

    @Override
    CompletableFuture<RosLink.Answer> exchange(RosLink link, Endpoint endpoint, JsonNode message) {
        return link.act(endpoint, message);
    }
}
