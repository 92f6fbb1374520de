package dev.rowan.internal.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.ros.served.BridgeServer;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Pose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RosNodesTest {
    private static final Endpoint GRIP = new Endpoint("/arm/grip", "arm_msgs/action/Grip");
    private static final Endpoint LIGHT = new Endpoint("/light", "std_srvs/srv/SetBool");
    private static final Endpoint DOOR = new Endpoint("/door", "std_msgs/msg/Bool");
    private static final String GRIPPING = "<RosAction action='arm/grip' type='arm_msgs/Grip' %s/>";

    @TempDir
    Path folder;

    private final StandIn standIn = new StandIn("geometry_msgs/msg/Twist");
    private final List<JsonNode> received = new CopyOnWriteArrayList<>();
    private RosRobot.Drive drive;

    @BeforeEach
    void connect() {
        drive = standIn.drive(StandIn.NAMES);
    }

    @AfterEach
    void close() {
        standIn.close();
    }

    private Path file(String body) throws IOException {
        return Files.writeString(
                folder.resolve("m.xml"),
                "<root BTCPP_format='4'><BehaviorTree ID='m'>" + body + "</BehaviorTree></root>");
    }

    private LiveTree tree(String body) throws IOException {
        return MissionLoader.strict(NodeCatalog.discover())
                .read(file(body))
                .orThrow()
                .newTree(Services.none().with(RosLink.class, drive.link()));
    }

    private static String outcome(LiveTree tree) {
        Status status = await().pollInterval(Duration.ofMillis(10)).until(tree::tick, each -> each != Status.RUNNING);
        return status == Status.SUCCESS ? "SUCCESS" : tree.whyNot(status);
    }

    private static Object entry(LiveTree tree, String key) {
        return tree.blackboard().get(key, ValueType.ANY).orElse(null);
    }

    private void gripUntilCancelled() {
        standIn.server.act(GRIP, goal -> {
            standIn.log.add("began");
            await().pollInterval(Duration.ofMillis(10)).untilTrue(goal.cancelled());
            standIn.log.add("cancelled");
            return BridgeServer.CANCELLED;
        });
    }

    @Test
    void aGoalIsBuiltFromFieldsAndUsersTextStaysText() throws Exception {
        standIn.server.act(GRIP, goal -> {
            received.add(goal.arguments());
            goal.result().putArray("forces").add(1.5).add(2.5);
            return BridgeServer.SUCCEEDED;
        });
        LiveTree tree = tree(GRIPPING.formatted("""
            goal='json:{"mode": 1, "at": {"frame": "map"}}' goal.at.pose='{@pose}' goal.label='{@label}' goal.width='0.04'
            goal.code="'007'" goal.gently='true' goal.tags.0='cup' goal.tries='{@tries}' result.forces.1='{force}'"""));
        tree.blackboard().set("pose", new Pose(1, 2, 0));
        tree.blackboard().set("label", "json:\", \"mode\": 9");
        tree.blackboard().set("tries", 3.0);
        assertThat(outcome(tree)).isEqualTo("SUCCESS");
        assertThat(received).containsExactly(Json.parse("""
            {"mode": 1, "label": "json:\\", \\"mode\\": 9", "width": 0.04, "code": "007", "gently": true, "tags": ["cup"], "tries": 3,
             "at": {"frame": "map", "pose": {"position": {"x": 1.0, "y": 2.0, "z": 0.0}, "orientation": {"x": 0.0, "y": 0.0, "z": 0.0, "w": 1.0}}}}"""));
        assertThat(entry(tree, "force")).isEqualTo(2.5);
    }

    @Test
    void aHaltCancelsTheGoalButNeitherItsSuccessorNorTheWheels() throws Exception {
        gripUntilCancelled();
        LiveTree first = tree(GRIPPING.formatted(""));
        LiveTree second = tree(GRIPPING.formatted(""));
        first.tick();
        standIn.awaitLog("began");
        standIn.commands.clear();
        second.tick();
        first.halt();
        await().during(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(standIn.log).containsExactly("began", "cancelled", "began"));
        assertThat(standIn.commands).isEmpty();
        second.halt();
        standIn.awaitLog("began", "cancelled", "began", "cancelled");
    }

    @Test
    void aStopCancelsTheGoalWithoutATickAndRefusesTheNext() throws Exception {
        gripUntilCancelled();
        LiveTree tree = tree(GRIPPING.formatted(""));
        tree.tick();
        standIn.awaitLog("began");
        drive.brake().engage("stop");
        standIn.awaitLog("began", "cancelled");
        assertThat(outcome(tree)).contains("the robot is stopped");
        assertThat(outcome(tree)).contains("the robot is stopped");
        assertThat(standIn.log).hasSize(2);
    }

    @Test
    void aTimeoutFailsAndCancels() throws Exception {
        gripUntilCancelled();
        assertThat(outcome(tree(GRIPPING.formatted("timeout='500'")))).contains("arm/grip gave nothing in 500 ms");
        standIn.awaitLog("began", "cancelled");
    }

    @Test
    void aServiceThatSaysItFailedFailsAndAMisspeltFieldIsNamed() throws Exception {
        standIn.server.serve(LIGHT, request -> Json.object()
                .put("success", request.path("data").asBoolean())
                .put("message", "the bulb has gone"));
        String call = "<RosService service='/light' type='std_srvs/srv/SetBool' %s/>";
        assertThat(outcome(tree(call.formatted("request.data='true'")))).isEqualTo("SUCCESS");
        LiveTree refused = tree(call.formatted("request.data='false' response.message='{why}'"));
        assertThat(outcome(refused)).contains("/light failed: the bulb has gone");
        assertThat(entry(refused, "why")).isEqualTo("the bulb has gone");
        assertThat(outcome(tree(call.formatted("request.data='true' response.mesage='{why}'"))))
                .contains("did you mean 'message'");
        assertThat(outcome(tree(call.replace("/light", "/lihgt").formatted(""))))
                .contains("/lihgt failed: there is no such service");
    }

    @Test
    void aMessageIsPublishedOnceAndOneThatIsDroppedFails() throws Exception {
        standIn.server.listen(DOOR, received::add);
        assertThat(outcome(tree("<RosPublish topic='door' type='std_msgs/msg/Bool' message.data='true'/>")))
                .isEqualTo("SUCCESS");
        assertThat(received).extracting(JsonNode::toString).containsExactly("{\"data\":true}");
        assertThat(outcome(tree("<RosPublish topic='cmd_vel' type='geometry_msgs/Twist' message.twist.x='1'/>")))
                .contains("was not heard back");
        assertThat(outcome(tree("<RosPublish topic='cmd_vel' type='std_msgs/Bool'/>")))
                .contains("its type is geometry_msgs/msg/Twist");
    }

    @Test
    void aVelocityEndsInZeroWhenItsNodeIsHalted() throws Exception {
        LiveTree tree =
                tree("<RosPublish topic='cmd_vel' type='geometry_msgs/Twist' message.linear.x='0.1' seconds='60'/>");
        tree.tick();
        await().until(() -> standIn.commands.stream()
                        .filter(twist -> twist.at("/linear/x").asDouble() > 0)
                        .count()
                > 2);
        tree.halt();
        await().during(Duration.ofMillis(400))
                .until(() -> standIn.commands
                                .get(standIn.commands.size() - 1)
                                .at("/linear/x")
                                .asDouble()
                        == 0);
    }

    @Test
    void aReadTakesARecentMessageInOneTickAndNeverAStaleOne() throws Exception {
        standIn.server.latch(DOOR, Json.object().put("data", true));
        String read = "<RosRead topic='door' type='std_msgs/msg/Bool' message.data='{open}' timeout='1000' %s/>";
        LiveTree tree = tree(read.formatted("max_age='300'"));
        assertThat(outcome(tree)).isEqualTo("SUCCESS");
        assertThat(entry(tree, "open")).isEqualTo(true);
        await().until(() -> tree.tick() == Status.RUNNING);
        assertThat(outcome(tree)).contains("door gave nothing in 1000 ms");
        assertThat(entry(tree, "open")).isNull();
        assertThat(tree(read.formatted("latched='true'")).tick()).isEqualTo(Status.SUCCESS);
        LiveTree battery =
                tree("<RosRead topic='battery_state' type='sensor_msgs/BatteryState' message.percentage='{charge}'/>");
        assertThat(outcome(battery)).isEqualTo("SUCCESS");
        assertThat(standIn.robot.battery().charge()).hasValue(0.76);
    }

    @Test
    void mistakesAreFoundWhenTheMissionLoads() {
        assertThatThrownBy(
                        () -> tree("<RosAction action='a b' type='nav2_msgs/srv/Wait' gaol.time='1' goal.x='json:{'/>"))
                .hasMessageContainingAll("a ROS name", "a type such as", "no port 'gaol.time'", "not valid JSON");
    }
}
