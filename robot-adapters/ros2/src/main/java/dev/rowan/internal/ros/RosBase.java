package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.map.Pose;
import dev.rowan.internal.robot.Base;
import dev.rowan.internal.robot.Localizer;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Json;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** The wheels and where they have led: {@code cmd_vel}, odometry, and the pose that the robot's own localiser gives. */
final class RosBase implements Base, Localizer {
    private static final double ECHO_SECONDS = 1.5;
    /** AMCL's covariance is far wider than its error. Taken as it is, it would explain a person away as the nearest wall. */
    private static final double WIDEST_METRES = 0.05;

    private static final double WIDEST_RADIANS = 0.02;

    private final Graph graph;
    private volatile Endpoint commands;
    private volatile long correctedAt = Long.MIN_VALUE;

    RosBase(Graph graph) {
        this.graph = graph;
        commands = graph.profile.get(Role.CMD_VEL);
        graph.listen(Role.ODOM, Transport.Delivery.EVERY, message -> {
            graph.clock.observe(Messages.stampOf(message));
            graph.transforms.addStandIn(
                    graph.odomFrame,
                    Messages.frame(message.path("child_frame_id")),
                    Messages.stampOf(message),
                    poseIn(message));
        });
        graph.listen(Role.POSE, Transport.Delivery.LATCHED, unused -> {});
    }

    private static Rigid poseIn(JsonNode message) {
        return Rigid.read(message.path("pose").path("pose"));
    }

    /** A wrong type is refused in silence, and a stop would then do nothing. So a zero command must be heard back. */
    void checkCommands(Journal journal) {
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
        boolean echoed = Graph.waitFor(ECHO_SECONDS, () -> {
            command(0, 0);
            return heard.get();
        });
        graph.transport.unsubscribe(commands);
        return echoed;
    }

    @Override
    public void command(double metresPerSecond, double radiansPerSecond) {
        ObjectNode twist = Json.object();
        twist.putObject("linear").put("x", metresPerSecond).put("y", 0.0).put("z", 0.0);
        twist.putObject("angular").put("x", 0.0).put("y", 0.0).put("z", radiansPerSecond);
        Endpoint topic = commands;
        graph.transport.publish(
                topic,
                topic.type().endsWith("Stamped")
                        ? Messages.stamped(Math.max(0, graph.clock.toRobot(graph.clock.nanos())), graph.baseFrame)
                                .set("twist", twist)
                        : twist);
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

    boolean isLocalised() {
        return estimate(Transforms.LATEST).isPresent();
    }

    @Override
    public Estimate latest() {
        return estimate(Transforms.LATEST)
                .orElseThrow(() -> new IllegalStateException(
                        "the robot no longer says where it is on the map; run `rowan doctor`"));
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
