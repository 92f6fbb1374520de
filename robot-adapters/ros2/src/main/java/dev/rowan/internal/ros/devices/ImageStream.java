package dev.rowan.internal.ros.devices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Transport;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Consumer;

/** One camera topic. It is taken compressed if the robot offers that and raw if not, and its arrivals are measured. */
public final class ImageStream {
    private static final double FALL_BACK_SECONDS = 2;
    private static final double SILENT_SECONDS = 3;
    private static final int MEASURED = 8;
    private static final int ENVELOPE_BYTES = 300;

    /** How images have been arriving. The delay is the least of the last few, and counts from the odometry's. */
    public record Flow(String topic, double perSecond, double delaySeconds, double largestBits, double bitsPerSecond) {}

    private record Arrival(double seconds, double bits, double delaySeconds) {}

    private final Graph graph;
    private final Consumer<JsonNode> listener;
    private final Endpoint compressed;
    private final Endpoint raw;
    private final Deque<Arrival> arrivals = new ArrayDeque<>();
    private double askedAt = Double.NaN;
    private boolean takesRaw;
    private volatile boolean compressedWorks;

    private volatile double periodSeconds;

    ImageStream(Graph graph, Endpoint named, String suffix, Consumer<JsonNode> listener) {
        this.graph = graph;
        this.listener = listener;
        raw = new Endpoint(named.name().replaceFirst("/compressed(Depth)?$", ""), "sensor_msgs/msg/Image");
        compressed = named.type().equals(Role.COMPRESSED) ? named : new Endpoint(raw.name() + suffix, Role.COMPRESSED);
        graph.transport.subscribe(compressed, Transport.Delivery.BULKY, message -> take(message, true));
    }

    private void take(JsonNode message, boolean isCompressed) {
        if (compressedWorks && !isCompressed) {
            return;
        }
        Arrival arrival = new Arrival(
                Clock.SYSTEM.seconds(),
                bitsOf(message.path("data")),
                (graph.clock.nanos() - graph.timeOf(message)) / 1e9);
        listener.accept(message);

        synchronized (arrivals) {
            boolean resumed = !arrivals.isEmpty()
                    && arrival.seconds() - arrivals.getFirst().seconds() > 2 * SILENT_SECONDS;
            if (resumed || isCompressed != compressedWorks) {
                arrivals.clear();
            }
            compressedWorks = isCompressed;
            arrivals.addFirst(arrival);
            if (arrivals.size() > MEASURED) {
                arrivals.removeLast();
            }
        }
    }

    private static double bitsOf(JsonNode data) {
        return 8.0 * (ENVELOPE_BYTES + (data.isTextual() ? data.asText().length() : Messages.bytes(data).length));
    }

    private Endpoint topic() {
        return takesRaw ? raw : compressed;
    }

    /** Nothing while no images come. */
    Optional<Flow> flow() {
        synchronized (arrivals) {
            if (arrivals.isEmpty()
                    || Clock.SYSTEM.seconds() - arrivals.getFirst().seconds() > SILENT_SECONDS + periodSeconds) {
                return Optional.empty();
            }
            double span = arrivals.getFirst().seconds() - arrivals.getLast().seconds();
            double rate = span > 0 ? Math.min((arrivals.size() - 1) / span, 1 / periodSeconds) : 0;
            DoubleSummaryStatistics bits =
                    arrivals.stream().mapToDouble(Arrival::bits).summaryStatistics();
            return Optional.of(new Flow(
                    (compressedWorks ? compressed : raw).name(),
                    rate,
                    arrivals.stream()
                            .limit(3)
                            .mapToDouble(Arrival::delaySeconds)
                            .min()
                            .orElseThrow(),
                    bits.getMax(),
                    rate * bits.getAverage()));
        }
    }

    /** Call it a few times a second, from the one thread that also paces it. */
    void keepUp(boolean cameraIsOn) {
        askedAt = Double.isNaN(askedAt) ? Clock.SYSTEM.seconds() : askedAt;
        if (compressedWorks && takesRaw) {
            graph.transport.unsubscribe(raw);
            switchTo(false);
        } else if (!compressedWorks
                && !takesRaw
                && !raw.name().equals(compressed.name())
                && Clock.SYSTEM.seconds() - askedAt > FALL_BACK_SECONDS) {
            graph.transport.subscribe(raw, Transport.Delivery.BULKY, message -> take(message, false));
            switchTo(true);
        } else if (!cameraIsOn) {
            askedAt = takesRaw || compressedWorks ? Clock.SYSTEM.seconds() : askedAt;
        } else if (flow().isEmpty() && Clock.SYSTEM.seconds() - askedAt > 2 * SILENT_SECONDS) {
            graph.transport.renew(topic());
        }
    }

    private void switchTo(boolean isRaw) {
        takesRaw = isRaw;
        periodSeconds = 0;
    }

    /** Images come no oftener than this. Small changes are not worth a request, so a margin is asked for too. */
    void pace(double leastSeconds) {
        if (periodSeconds < leastSeconds || periodSeconds > 1.6 * leastSeconds) {
            periodSeconds = 1.1 * leastSeconds;
            graph.transport.throttle(topic(), (int) Math.ceil(1000 * periodSeconds));
        }
    }
}
