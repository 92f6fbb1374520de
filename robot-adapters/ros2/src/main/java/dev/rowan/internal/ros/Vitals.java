package dev.rowan.internal.ros;

import dev.rowan.internal.perception.SensorFeed;
import dev.rowan.internal.ros.devices.RosCamera;
import dev.rowan.internal.ros.devices.RosPower;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.graph.Transforms;
import dev.rowan.internal.ros.wire.Endpoint;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether the link and the sensors are fit to drive by, or the sensors are only switched off on the dock. */
final class Vitals {
    private final Graph graph;
    private final RosCamera camera;
    private final RosPower power;
    private volatile boolean awaitsCamera;
    private volatile boolean hasSleptWithCamera;

    Vitals(Graph graph, RosCamera camera, RosPower power) {
        this.graph = graph;
        this.camera = camera;
        this.power = power;
        awaitsCamera = camera.isNamed();
    }

    /** What no motion can do without, not even docking. */
    Optional<String> baseFault() {
        return graph.transport.session() == 0
                ? Optional.of("the link to the robot is lost: " + graph.transport.problem())
                : staleness(Role.ODOM);
    }

    /** What makes driving unsafe at the moment. A camera counts from its first frame on. */
    Optional<String> fault() {
        return baseFault().or(() -> staleness(Role.SCAN)).or(() -> Optional.of(SensorFeed.silence("camera"))
                .filter(unused -> camera.latest().isPresent() && !camera.isFresh()));
    }

    private Optional<String> staleness(Role role) {
        return graph.isFresh(role)
                ? Optional.empty()
                : Optional.of(graph.profile.find(role).map(Endpoint::name).orElse(role.key())
                        + " has sent nothing new for 2 s; check the sensor and the robot's clocks");
    }

    /** A missing camera alone is only taken for a sleeping one on a robot whose dock has a status of its own. */
    boolean isAsleep() {
        return power.isDocked()
                && (!graph.isFresh(Role.SCAN)
                        || (graph.hasHeard(Role.DOCK_STATUS)
                                && (awaitsCamera || camera.latest().isPresent())
                                && !camera.isFresh()));
    }

    /** Whether there is a camera, or should be once the robot is awake. */
    boolean hasCamera() {
        hasSleptWithCamera = hasSleptWithCamera || (camera.isNamed() && isAsleep());
        return hasSleptWithCamera || camera.latest().isPresent();
    }

    /** Whether a camera that has never been seen may yet start. */
    boolean awaitsCamera() {
        return awaitsCamera && hasCamera() && camera.latest().isEmpty();
    }

    void giveUpOnCamera() {
        awaitsCamera = false;
    }

    /** Renews what is silent and should not be. Call it a few times a second, from one thread. */
    void keepUp() {
        camera.keepUp();
        if (!graph.isFresh(Role.ODOM)) {
            graph.renew(Role.ODOM);
        }
        if (!graph.isFresh(Role.SCAN) && !power.isDocked()) {
            graph.renew(Role.SCAN);
        }
        if (!graph.hasHeard(Role.DEPTH_INFO) && camera.flow(Role.DEPTH).isPresent()) {
            graph.renew(Role.DEPTH_INFO);
        }
        if (Stream.of(Role.SCAN, Role.DEPTH)
                .flatMap(role -> graph.latest(role).stream())
                .anyMatch(message -> graph.transforms
                        .find(graph.baseFrame, Messages.frameOf(message), Transforms.LATEST)
                        .isEmpty())) {
            graph.renew(Role.TF_STATIC);
        }
    }
}
