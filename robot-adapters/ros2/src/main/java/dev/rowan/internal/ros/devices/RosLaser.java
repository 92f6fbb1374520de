package dev.rowan.internal.ros.devices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.robot.Laser;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code sensor_msgs/LaserScan}. */
public final class RosLaser implements Laser {
    private final Graph graph;
    private volatile @Nullable Scan latest;

    public RosLaser(Graph graph, Runnable onScan) {
        this.graph = graph;
        graph.listen(Role.SCAN, Transport.Delivery.NEWEST, message -> {
            graph.mountOf(message).ifPresent(mount -> latest = scanOf(message, mount, graph.timeOf(message)));
            onScan.run();
        });
    }

    /** In JSON, "nothing in range" and "invalid" are both null. That counts as invalid, which clears no obstacle. */
    public static Scan scanOf(JsonNode message, Rigid mount, long nanos) {
        double side = Math.signum(mount.rotate(0, 0, 1)[2]);
        double first = side * message.path("angle_min").asDouble();
        double step = side * message.path("angle_increment").asDouble();
        float[] ranges = new float[message.path("ranges").size()];
        for (int beam = 0; beam < ranges.length; beam++) {
            double range = message.path("ranges").path(beam).asDouble(Double.NaN);
            ranges[step < 0 ? ranges.length - 1 - beam : beam] =
                    range > message.path("range_max").asDouble()
                            ? Float.POSITIVE_INFINITY
                            : (range > 0 && range >= message.path("range_min").asDouble()) ? (float) range : Float.NaN;
        }
        return new Scan(
                nanos,
                mount.onFloor(),
                mount.z(),
                step < 0 ? first + step * (ranges.length - 1) : first,
                Math.abs(step),
                ranges);
    }

    @Override
    public Optional<Scan> latest() {
        return Optional.ofNullable(latest)
                .filter(scan -> scan.nanos() < graph.clock.nanos() + TimeUnit.SECONDS.toNanos(5));
    }
}
