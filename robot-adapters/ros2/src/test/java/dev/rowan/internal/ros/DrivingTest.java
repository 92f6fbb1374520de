package dev.rowan.internal.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.served.BridgeServer;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Rosbridge;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Pose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrivingTest {
    private static final Pose GOAL = new Pose(5, 5, 0);

    @TempDir
    Path folder;

    private final StandIn standIn = new StandIn("geometry_msgs/msg/Twist");

    @AfterEach
    void close() {
        standIn.close();
    }

    private static String failureOf(Activity activity) {
        await().until(() -> !activity.isRunning());
        return activity.failure().orElse("it succeeded");
    }

    private Activity underWay(RosRobot.Drive drive) {
        Activity activity = drive.navigator().goTo(GOAL, 0.25);
        standIn.awaitLog("navigate began");
        standIn.commands.clear();
        return activity;
    }

    @Test
    void aHaltCancelsAndZeroesThoughTheGoalBlocksItsSocket() {
        standIn.driveUntilCancelled(Role.NAVIGATE);
        underWay(standIn.drive(StandIn.NAMES)).cancel();
        standIn.awaitLog("navigate began", "navigate cancelled");
        await().untilAsserted(() -> assertThat(standIn.commands)
                .isNotEmpty()
                .allMatch(twist -> twist.at("/linear/x").asDouble(1) == 0));
    }

    @Test
    void aBrakeCancelsTheGoalAndItsReleaseSendsItAgain() {
        standIn.driveUntilCancelled(Role.NAVIGATE);
        RosRobot.Drive drive = standIn.drive(StandIn.NAMES);
        Activity activity = underWay(drive);
        drive.brake().engage("pause");
        standIn.awaitLog("navigate began", "navigate cancelled");
        drive.brake().release("pause");
        standIn.awaitLog("navigate began", "navigate cancelled", "navigate began");
        assertThat(activity.isRunning()).isTrue();
    }

    @Test
    void aLateHaltDoesNotCancelTheSuccessor() {
        standIn.driveUntilCancelled(Role.NAVIGATE);
        RosRobot.Drive drive = standIn.drive(StandIn.NAMES);
        Activity old = underWay(drive);
        Activity successor = drive.navigator().goTo(new Pose(3, 3, 0), 0.25);
        old.cancel();
        await().during(Duration.ofSeconds(1)).untilAsserted(() -> assertThat(standIn.log)
                .containsExactly("navigate began", "navigate cancelled", "navigate began"));
        assertThat(successor.isRunning()).isTrue();
    }

    @Test
    void aLostLinkFailsTheNodeAndTheGoalIsCancelledAfterTheReconnect() {
        standIn.driveUntilCancelled(Role.NAVIGATE);
        Activity activity = underWay(standIn.drive(StandIn.NAMES));
        standIn.server.dropClients();
        assertThat(failureOf(activity)).contains("link to the robot");
        standIn.awaitLog("navigate began", "navigate cancelled");
    }

    @Test
    void whatADeadProcessLeftRunningIsCancelledAtTheStart() {
        standIn.driveUntilCancelled(Role.SPIN);
        try (Rosbridge earlier = new Rosbridge(standIn.server.url(), Journal.SILENT)) {
            earlier.send(StandIn.NAMES.get(Role.SPIN), Json.object(), feedback -> {});
            standIn.awaitLog("spin began");
            standIn.server.dropClients();
        }
        standIn.drive(StandIn.NAMES);
        standIn.awaitLog("spin began", "spin cancelled");
    }

    @Test
    void aCancelThatIsLostIsRepeated() {
        AtomicInteger cancels = new AtomicInteger();
        standIn.server.act(StandIn.NAMES.get(Role.NAVIGATE), goal -> {
            standIn.log.add("navigate began");
            int before = cancels.get();
            await().until(() -> cancels.get() >= before + 3);
            standIn.log.add("third cancel");
            return BridgeServer.CANCELLED;
        });
        standIn.server.serve(StandIn.NAMES.get(Role.NAVIGATE).cancelService(), request -> Json.object()
                .put("return_code", cancels.incrementAndGet()));
        underWay(standIn.drive(StandIn.NAMES)).cancel();
        standIn.awaitLog("navigate began", "third cancel");
    }

    @Test
    void anAbortIsNoSuccessAndIsTriedOnceMoreOnClearedCostmaps() {
        standIn.server.act(StandIn.NAMES.get(Role.NAVIGATE), goal -> {
            standIn.log.add(
                    "to " + Rigid.read(goal.arguments().at("/pose/pose")).onFloor());
            return BridgeServer.ABORTED;
        });
        assertThat(failureOf(standIn.drive(StandIn.NAMES).navigator().goTo(GOAL, 0.25)))
                .isEqualTo("/navigate_to_pose failed: it was aborted");
        assertThat(standIn.log).containsExactly("to (5.0, 5.0)", "cleared", "cleared", "to (5.0, 5.0)");
    }

    @Test
    void aFaultInOneMotionFailsItAndLeavesTheNextOneWorking() {
        standIn.driveUntilCancelled(Role.NAVIGATE);
        RosRobot.Drive drive = standIn.drive(StandIn.NAMES);
        // The stand-in has no navigation of Rowan's own, so creeping throws.
        assertThat(failureOf(drive.navigator().creepTo(GOAL))).isNotEqualTo("it succeeded");
        underWay(drive).cancel();
        standIn.awaitLog("navigate began", "navigate cancelled");
    }

    @Test
    void aMissingServerGivesItsOwnWordsAsTheReason() {
        assertThat(failureOf(standIn.drive(StandIn.NAMES).navigator().backUp(0.2)))
                .isEqualTo("/backup failed: there is no such action server");
    }

    @Test
    void aSilentServerFailsTheNodeAndAStaleLaserPausesItAndThenFailsIt() throws IOException {
        standIn.server.act(StandIn.NAMES.get(Role.SPIN), goal -> {
            await().untilTrue(goal.cancelled());
            return BridgeServer.CANCELLED;
        });
        standIn.driveUntilCancelled(Role.NAVIGATE);
        RosRobot.Drive drive =
                standIn.drive(Profile.read(Files.writeString(folder.resolve("p.yaml"), "action_silence: 1\npatience: 2")
                        .toString()));
        assertThat(failureOf(drive.navigator().turn(1))).contains("/spin has been silent for 1 s");
        Activity activity = underWay(drive);
        standIn.scanning = false;
        standIn.awaitLog("navigate began", "navigate cancelled");
        standIn.scanning = true;
        standIn.awaitLog("navigate began", "navigate cancelled", "navigate began");
        long before = standIn.robot.clock().nanos();
        assertThat(drive.readiness().faultSince(before)).isEmpty();
        standIn.scanning = false;
        assertThat(failureOf(activity)).contains("/scan has sent nothing new for 2 s");
        assertThat(standIn.log).endsWith("navigate cancelled");
        assertThat(drive.readiness().faultSince(before)).isEqualTo(activity.failure());
    }

    @Test
    void commandsOfTheWrongTypeAreFoundOutAndCorrected() {
        try (StandIn jazzy = new StandIn("geometry_msgs/msg/TwistStamped")) {
            jazzy.drive(StandIn.NAMES).brake().engage("stop");
            assertThat(jazzy.log).singleElement().asString().contains("/cmd_vel takes geometry_msgs/msg/TwistStamped");
            assertThat(jazzy.commands).isNotEmpty().allMatch(twist -> twist.has("header"));
        }
    }

    @Test
    void aBaseThatOnlyKeepsUpItsTransformIsStillHeard() {
        RosRobot robot = standIn.connect(StandIn.NAMES);
        standIn.resting = true;
        await().during(Duration.ofSeconds(3)).until(() -> robot.fault().isEmpty());
    }

    @Test
    void theRobotsClockMayBeSetWithoutTheTreesJumping() {
        RosRobot robot = standIn.connect(StandIn.NAMES);
        for (long days : new long[] {300, -200}) {
            long before = robot.clock().nanos();
            standIn.clockShift = TimeUnit.DAYS.toNanos(days);
            await().until(() -> robot.clock().nanos() > before + 500_000_000
                    && robot.fault().isEmpty());
            assertThat(robot.clock().nanos() - before).isLessThan(TimeUnit.MINUTES.toNanos(1));
        }
    }

    @Test
    void theDoctorNamesWhatIsMissingAndCancelsNothing() {
        standIn.driveUntilCancelled(Role.NAVIGATE);
        standIn.server.publish(new Endpoint("/kinect/depth", "sensor_msgs/msg/Image"), Json::object);
        RosRobot robot = standIn.connect(StandIn.NAMES);
        try (Rosbridge other = new Rosbridge(standIn.server.url(), Journal.SILENT)) {
            other.send(StandIn.NAMES.get(Role.NAVIGATE), Json.object(), feedback -> {});
            standIn.awaitLog("navigate began");
            Map<String, Doctor.Finding> findings =
                    robot.examine().stream().collect(Collectors.toMap(Doctor.Finding::part, finding -> finding));
            assertThat(findings.values())
                    .filteredOn(Doctor.Finding::ok)
                    .extracting(Doctor.Finding::part)
                    .contains("odom", "map", "scan", "pose", "cmd_vel", "navigate");
            assertThat(findings.get("spin").fix()).contains("start Nav2");
            assertThat(findings.get("depth").detail()).contains("the robot has /kinect/depth");
            assertThat(standIn.log).containsExactly("navigate began");
            assertThat(robot.battery().charge()).hasValue(0.76);
        }
    }

    @Test
    void markersShowAndThenRemoveWhatASearchKnows() {
        List<JsonNode> published = new CopyOnWriteArrayList<>();
        standIn.server.listen(StandIn.NAMES.get(Role.MARKERS), published::add);
        Journal journal = standIn.connect(StandIn.NAMES).journal();
        journal.show(
                "goals",
                () -> Map.of("next", Place.at("hall", GOAL), "pending", List.of(Place.at("bath", Pose.ORIGIN))));
        journal.show("goals", () -> Map.of("next", Place.at("bath", Pose.ORIGIN)));
        await().until(() -> published.size() == 2);
        assertThat(published.get(0).findValuesAsText("text")).contains("hall", "bath");
        assertThat(published.get(1).findValuesAsText("action")).containsExactly("2", "2");
    }

    private Profile profile(String text) throws IOException {
        return Profile.read(Files.writeString(folder.resolve("p.yaml"), text).toString());
    }

    @Test
    void anInactiveNav2IsNamedAndAskedOnlyNowAndThen() throws IOException {
        AtomicInteger goals = new AtomicInteger();
        standIn.server.act(StandIn.NAMES.get(Role.NAVIGATE), goal -> {
            goals.incrementAndGet();
            return BridgeServer.REJECTED;
        });
        standIn.server.serve(
                StandIn.NAMES.get(Role.NAVIGATOR_STATE),
                request -> Json.parse("{\"current_state\": {\"label\": \"inactive\"}}"));
        RosRobot.Drive drive = standIn.drive(profile("patience: 2"));
        assertThat(failureOf(drive.navigator().goTo(GOAL, 0.25))).isEqualTo("Nav2 is inactive, so it takes no goals");
        assertThat(goals).hasValue(3);
        assertThat(drive.readiness().faultSince(0)).contains("Nav2 is inactive, so it takes no goals");
        assertThat(standIn.robot.examine())
                .filteredOn(finding -> finding.part().equals("lifecycle"))
                .singleElement()
                .matches(finding -> finding.essential() && !finding.ok());
    }

    @Test
    void aSpeedLimitGoesToNav2BeforeTheGoal() throws IOException {
        standIn.driveUntilCancelled(Role.NAVIGATE);
        List<JsonNode> limits = new CopyOnWriteArrayList<>();
        standIn.server.listen(StandIn.NAMES.get(Role.SPEED_LIMIT), limits::add);
        underWay(standIn.drive(profile("speed_limit: 0.15")));
        await().untilAsserted(() -> assertThat(limits)
                .extracting(JsonNode::toString)
                .containsExactly("{\"percentage\":false,\"speed_limit\":0.15}"));
    }

    @Test
    void aRobotThatCannotLeaveItsDockSaysSoAndDoesNotDrive() {
        standIn.server.act(StandIn.NAMES.get(Role.UNDOCK), goal -> {
            standIn.log.add("undock began");
            return BridgeServer.ABORTED;
        });
        standIn.server.latch(StandIn.NAMES.get(Role.DOCK_STATUS), Json.object().put("is_docked", true));
        RosRobot.Drive drive = standIn.drive(StandIn.NAMES);
        assertThat(standIn.robot.battery().isCharging()).isTrue();
        assertThat(failureOf(drive.navigator().goTo(GOAL, 0.25)))
                .isEqualTo("the robot cannot leave its dock: /undock_robot failed: it was aborted");
        assertThat(drive.readiness().faultSince(0)).isPresent();
    }
}
