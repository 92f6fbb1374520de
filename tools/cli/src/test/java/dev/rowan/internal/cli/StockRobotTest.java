package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.served.Habit;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Rosbridge;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.sim.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One fault of stock robots in each test. RosTest has them all at once. */
@Tag("long")
@Tag("realtime")
class StockRobotTest {
    private static final String HALL = "robot: {x: 4.2, y: 3.5, yaw: 0}\n";
    private static final String DOCKED = HALL + "hotspots: [{name: dock, x: 4.2, y: 3.5}]\n";
    private static final String SILENT = "people: [{posture: lying, x: 6.4, y: 3.5, yaw: 0.2, answers: silent}]";
    private static final String TURTLEBOT = "turtlebot4-jazzy";

    @TempDir
    Path folder;

    private ServedRobot robot;

    private void serve(String world, String profile, Habit... habits) {
        robot = new ServedRobot(world, profile, true, 1, Set.of(habits));
    }

    @AfterEach
    void close() {
        robot.close();
    }

    private static Cli succeeding(Cli run) {
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return run;
    }

    private Cli goTo(double x, double y, Object... more) {
        return robot.run(Stream.concat(Stream.of("run", "goto", "--set", "x=" + x, "--set", "y=" + y), Stream.of(more))
                .toArray());
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path mission(String body) throws IOException {
        return file("m.xml", "<root BTCPP_format='4'><BehaviorTree ID='m'>" + body + "</BehaviorTree></root>");
    }

    /** The start of a search, and then the given nodes, while obstacles are rated. */
    private Path searching(String then) throws IOException {
        return mission("<Sequence><BeginSearch/><Parallel success_count='1'><RateObstacles/><Sequence><LookAround/>"
                + then + "</Sequence></Parallel></Sequence>");
    }

    @Test
    void aTurtleBotThatSleepsFullOnItsDockUndocksAndWaitsForItsSensors() throws IOException {
        serve(DOCKED + SILENT, TURTLEBOT, Habit.POWER_SAVER, Habit.CREATE3_BATTERY, Habit.FRAGILE_BRIDGE);
        assertThat(succeeding(robot.run("doctor", "--profile", TURTLEBOT)).out())
                .contains("silent on the dock");
        Cli run = succeeding(robot.run("run", searching("<PickObstacle target='{target}'/>"), "--profile", TURTLEBOT));
        assertThat(run.out()).contains("it leaves the dock");
        assertThat(robot.simulator.battery().isCharging()).isFalse();
    }

    @Test
    void someoneWhoLiesBelowNav2sLaserIsDrivenRound() {
        serve(
                "robot: {x: 1.2, y: 1.4, yaw: 0}\npeople: [{posture: curled, x: 2.9, y: 1.4, yaw: 1.57}]",
                Profile.GENERIC,
                Habit.LASER_ONLY);
        assertThat(succeeding(goTo(4.2, 1.4)).out()).contains("so Rowan drives the rest of the way");
        assertThat(robot.metresTo(4.2, 1.4)).isLessThan(0.3);
        assertThat(robot.simulator.contacts()).isEqualTo(new Simulator.Contacts(0, 0));
    }

    @Test
    void someoneWhoLiesAtTheGoalIsNotDrivenIntoAtTheSecondTryEither() {
        serve(
                "robot: {x: 3.6, y: 3.5, yaw: 0}\npeople: [{posture: lying, x: 5.4, y: 3.5, yaw: 1}]",
                Profile.GENERIC,
                Habit.LASER_ONLY);
        assertThat(goTo(5.4, 3.5).err()).contains("is blocked near");
        assertThat(robot.simulator.contacts()).isEqualTo(new Simulator.Contacts(0, 0));
    }

    @Test
    void aPauseOfTheCameraIsSatOut() throws IOException {
        serve(HALL, Profile.GENERIC, Habit.CAMERA_PAUSES);
        Cli run = succeeding(robot.run("run", searching("<GoTo goal='7;3.5;0'/><GoTo goal='4.2;3.5;0'/>"), "--json"));
        assertThat(run.json().path("seconds").asDouble())
                .as("long enough to hold a pause")
                .isGreaterThan(20);
    }

    @Test
    void aCameraThatStopsForGoodIsNamedAsTheReason() throws Exception {
        serve(HALL, Profile.GENERIC);
        CompletableFuture<Cli> search = CompletableFuture.supplyAsync(() -> robot.run("run", "find_person", "--json"));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> Math.abs(robot.simulator.truePose().yaw()) > 0.5);
        robot.server.mute(topic -> topic.startsWith("/camera"));
        JsonNode run = search.get(2, TimeUnit.MINUTES).json();
        assertThat(run.path("status").asText() + " " + run.at("/result/outcome").asText())
                .isEqualTo("FAILURE not_found");
        assertThat(List.of(run.path("reason").asText(), run.at("/result/fault").asText()))
                .allMatch(text -> text.contains("the camera has stopped sending"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bigImagesKeepWithinTwentyMegabitsAndTheDoctorMeasuresThem(boolean compressed) throws IOException {
        serve(HALL, Profile.GENERIC, Habit.BIG_IMAGES, Habit.SLOW_LINK);
        robot.server.mute(topic -> !compressed && topic.endsWith("compressedDepth"));
        long began = System.nanoTime();
        succeeding(robot.run("run", mission("<Sleep msec='8000'/>")));
        double megabits = robot.server.bytesSent().entrySet().stream()
                .filter(sent -> sent.getKey().contains("image"))
                .mapToDouble(sent -> 8e-6 * sent.getValue())
                .sum();
        double perSecond = megabits / ((System.nanoTime() - began) / 1e9);
        Stage.print("Mbit/s of images, " + (compressed ? "compressed" : "raw"), perSecond);
        assertThat(perSecond).isBetween(1.0, 20.0);
        assertThat(robot.run("doctor").out())
                .containsPattern("images +/camera/depth/image_raw" + (compressed ? "/compressedDepth" : "")
                        + ": .* a second, .* s late");
    }

    @Test
    void theDoctorFailsImagesThatAreTooFewToSearchBy() throws IOException {
        serve(HALL, Profile.GENERIC, Habit.BIG_IMAGES);
        Cli doctor = robot.run("doctor", "--profile", file("slow.yaml", "image_mbits: 1"));
        assertThat(doctor.status() + doctor.out()).startsWith("1").contains("MISSING  images");
    }

    @Test
    void aSlowDockingEndsInChargingThoughTheBatterySeldomSpeaks() throws IOException {
        serve(
                HALL + "hotspots: [{name: dock, x: 4.9, y: 3.5}]",
                Profile.GENERIC,
                Habit.SLOW_DOCKING,
                Habit.CREATE3_BATTERY,
                Habit.POWER_SAVER);
        Cli run = succeeding(robot.run(
                "run", "recharge", "--profile", file("home.yaml", "hotspots: [{name: dock, x: 4.9, y: 3.5}]")));
        assertThat(run.out()).doesNotContain("cannot charge");
        assertThat(robot.simulator.battery().isCharging()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(names = {"CAMERA_ON_SIDE", "CAMERA_SAGS"})
    void bareFloorIsNobody(Habit habit) throws IOException {
        serve(HALL, Profile.GENERIC, habit);
        succeeding(
                robot.run(
                        "run",
                        searching(
                                "<Sleep msec='1000'/><Inverter><Sequence><PickObstacle target='{target}'/><Report key='found' value='{target}'/></Sequence></Inverter>")));
    }

    @Test
    void aSpinThatAbortsDoesNotLetASilentPersonBePassedBy() throws IOException {
        serve(HALL + SILENT, Profile.GENERIC, Habit.SPIN_ABORTS);
        Cli run = succeeding(robot.run(
                "run",
                searching(
                        "<PickObstacle target='{target}'/><Examine target='{target}' looks='{looks}'/><Report key='looks' value='{looks}'/>"),
                "--json"));
        assertThat(run.json().at("/result/looks").asText()).isIn("person", "unsure");
    }

    @Test
    void anInactiveNav2FailsTheDoctorAndIsWaitedFor() {
        serve(HALL, Profile.GENERIC, Habit.INACTIVE);
        Cli doctor = robot.run("doctor");
        assertThat(doctor.status() + doctor.out()).startsWith("1").contains("MISSING  lifecycle");
        assertThat(succeeding(goTo(5, 3.5)).out()).contains("Nav2 is inactive");
    }

    @Test
    void aDriveThatNav2EndsShortIsFinishedThroughTheCollisionMonitor() throws IOException {
        serve(HALL, Profile.GENERIC, Habit.STOPS_SHORT, Habit.COLLISION_MONITOR);
        List<Double> direct = new CopyOnWriteArrayList<>();
        List<Double> monitored = new CopyOnWriteArrayList<>();
        try (Rosbridge spy = new Rosbridge(robot.server.url(), Journal.SILENT)) {
            Map.of("/cmd_vel", direct, "/cmd_vel_smoothed", monitored)
                    .forEach((topic, speeds) -> spy.subscribe(
                            new Endpoint(topic, "geometry_msgs/msg/Twist"),
                            Transport.Delivery.EVERY,
                            twist -> speeds.add(twist.at("/linear/x").asDouble())));
            succeeding(goTo(6, 3.5, "--profile", file("slow.yaml", "speed_limit: 0.2")));
        }
        assertThat(robot.metresTo(6, 3.5)).isLessThan(0.25);
        assertThat(direct).containsOnly(0.0);
        assertThat(Collections.max(monitored)).isBetween(0.1, 0.2);
    }

    @Test
    void aRobotInANamespaceIsFoundThere() throws IOException {
        Path profile = file("own.yaml", "namespace: flat1/robot");
        serve(HALL, profile.toString());
        succeeding(goTo(5, 3.5, "--profile", profile));
        assertThat(robot.server.bytesSent().keySet()).allMatch(topic -> topic.startsWith("/flat1/robot/"));
        assertThat(robot.server.unsubscriptions()).isOne();
    }
}
