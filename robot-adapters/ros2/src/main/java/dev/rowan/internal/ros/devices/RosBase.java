package dev.rowan.internal.ros.devices;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.graph.Transforms;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Base;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The wheels and where they have led: {@code cmd_vel}, odometry, and the pose that the robot's own localiser gives. */
public final class RosBase implements Base, Localizer {
    public static final String UNPLACED = "the robot does not say where it is on the map; run `rowan doctor`";

    private static final double ECHO_SECONDS = 1.5;
    private static final double MONITOR_CHECK_SECONDS = 30;
    private static final double QUIET_SECONDS = 0.5;

    /** AMCL's covariance is far wider than its error. Taken as it is, it would explain a person away as the nearest wall. */
    private static final double WIDEST_METRES = 0.05;

    private static final double WIDEST_RADIANS = 0.02;

    private final Graph graph;
    private volatile Endpoint commands;
    private volatile double odometryHeardAt = Double.NEGATIVE_INFINITY;
    private volatile @Nullable String monitored;
    private double monitorCheckedAt = Double.NEGATIVE_INFINITY;
    private volatile long correctedAt = Long.MIN_VALUE;

    public RosBase(Graph graph) {
        this.graph = graph;
        commands = graph.profile.get(Role.CMD_VEL);
        graph.listen(Role.ODOM, Transport.Delivery.EVERY, message -> {
            odometryHeardAt = Clock.SYSTEM.seconds();
            graph.clock.observe(Messages.stampOf(message));
            graph.transforms.addStandIn(
                    graph.odomFrame,
                    Messages.frame(message.path("child_frame_id")),
                    Messages.stampOf(message),
                    poseIn(message));
        });
        graph.listen(Role.TF, Transport.Delivery.EVERY, message -> message.path("transforms")
                .forEach(this::takeAsOdometry));
        graph.listen(Role.POSE, Transport.Delivery.LATCHED, unused -> {});
    }

    /** Some bases publish odometry only while they move, and keep up its edge in TF. */
    private void takeAsOdometry(JsonNode edge) {
        if (Messages.frameOf(edge).equals(graph.odomFrame)
                && Clock.SYSTEM.seconds() - odometryHeardAt > QUIET_SECONDS) {
            graph.clock.observe(Messages.stampOf(edge));
            graph.note(Role.ODOM, edge);
        }
    }

    private static Rigid poseIn(JsonNode message) {
        return Rigid.read(message.path("pose").path("pose"));
    }

    /** A wrong type is refused in silence, and a stop would then do nothing. So a zero command must be heard back. */
    public void checkCommands(Journal journal) {
        Endpoint expected = graph.profile.get(Role.CMD_VEL);
        for (String type : Stream.concat(Stream.of(expected.type()), Role.CMD_VEL.types().stream())
                .distinct()
                .toList()) {
            commands = new Endpoint(expected.name(), type);
            if (echoes()) {
                if (!commands.equals(expected)) {
                    journal.tell(
                            "warning",
                            expected.name() + " takes " + type
                                    + ", so that is sent; correct the profile's distribution");
                }
                return;
            }
        }
        commands = expected;
        journal.tell(
                "warning",
                "commands on " + expected.name()
                        + " are not heard back, so a stop may only cancel the goal; run `rowan doctor`");
    }

    private boolean echoes() {
        AtomicBoolean heard = new AtomicBoolean();
        graph.transport.subscribe(commands, Transport.Delivery.EVERY, message -> heard.set(true));
        return Graph.waitFor(ECHO_SECONDS, () -> {
            command(0, 0);
            return heard.get();
        });
    }

    public Endpoint commandTopic() {
        return commands;
    }

    /** Where an active collision monitor takes its commands. It blocks. */
    public Optional<String> monitorInput() {
        JsonNode request = Json.tree(Map.of("names", List.of("cmd_vel_in_topic")));
        return graph.stateOf(Role.MONITOR_STATE)
                .filter("active"::equals)
                .flatMap(unused -> graph.ask(
                        graph.profile
                                .get(Role.MONITOR_STATE)
                                .sibling("get_parameters", "rcl_interfaces/srv/GetParameters"),
                        request))
                .map(answer -> answer.at("/values/0/string_value").asText())
                .filter(name -> !name.isEmpty())
                .map(graph.profile::resolve);
    }

    /** From now on motions go through the collision monitor, if there is one. Call it from one thread. It may block. */
    public void findMonitor() {
        if (Clock.SYSTEM.seconds() - monitorCheckedAt > MONITOR_CHECK_SECONDS) {
            monitored = monitorInput().orElse(null);
            monitorCheckedAt = Clock.SYSTEM.seconds();
        }
    }

    @Override
    public void command(double metresPerSecond, double radiansPerSecond) {
        ObjectNode twist = Json.object();
        twist.putObject("linear").put("x", metresPerSecond).put("y", 0.0).put("z", 0.0);
        twist.putObject("angular").put("x", 0.0).put("y", 0.0).put("z", radiansPerSecond);
        Endpoint topic = commands;
        JsonNode message = topic.type().endsWith("Stamped")
                ? Messages.stamped(Math.max(0, graph.clock.toRobot(graph.clock.nanos())), graph.baseFrame)
                        .set("twist", twist)
                : twist;
        String through = monitored;
        if (through != null) {
            graph.transport.publish(new Endpoint(through, topic.type()), message);
        }
        // A stop must not depend on the monitor.
        if (through == null || (metresPerSecond == 0 && radiansPerSecond == 0)) {
            graph.transport.publish(topic, message);
        }
    }

    @Override
    public Pose odometry() {
        return graph.transforms
                .find(graph.odomFrame, graph.baseFrame, Transforms.LATEST)
                .orElse(Rigid.IDENTITY)
                .onFloor();
    }

    @Override
    public Optional<Pose> odometryAt(long nanos) {
        return graph.transforms
                .find(graph.odomFrame, graph.baseFrame, graph.clock.toRobot(nanos))
                .map(Rigid::onFloor);
    }

    public boolean isLocalised() {
        return estimate(Transforms.LATEST).isPresent();
    }

    @Override
    public Estimate latest() {
        return estimate(Transforms.LATEST).orElseThrow(() -> new IllegalStateException(UNPLACED));
    }

    @Override
    public Optional<Estimate> at(long nanos) {
        return estimate(graph.clock.toRobot(nanos));
    }

    private Optional<Estimate> estimate(long stamp) {
        graph.latest(Role.POSE).ifPresent(this::correctBy);
        JsonNode covariance =
                graph.latest(Role.POSE).orElseGet(Json::object).path("pose").path("covariance");
        double metres = Math.sqrt(
                Math.max(covariance.path(0).asDouble(1), covariance.path(7).asDouble(1)));
        double radians = Math.sqrt(covariance.path(35).asDouble(1));
        return graph.transforms
                .find(graph.mapFrame, graph.baseFrame, stamp)
                .map(pose -> new Estimate(
                        pose.onFloor(), Math.min(WIDEST_METRES, metres), Math.min(WIDEST_RADIANS, radians)));
    }

    /** AMCL publishes only after moving, so a pose from before the odometry began is still where the robot stands. */
    private void correctBy(JsonNode pose) {
        long stamp = Messages.stampOf(pose);
        if (stamp != correctedAt) {
            graph.transforms
                    .find(graph.odomFrame, graph.baseFrame, stamp)
                    .or(() -> graph.transforms.find(graph.odomFrame, graph.baseFrame, Transforms.LATEST))
                    .ifPresent(driven -> {
                        correctedAt = stamp;
                        graph.transforms.addStandIn(
                                graph.mapFrame,
                                graph.odomFrame,
                                stamp,
                                poseIn(pose).then(driven.inverse()));
                    });
        }
    }
}
