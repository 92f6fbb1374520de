package dev.rowan.internal.ros.devices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.level.Axes;
import dev.rowan.internal.level.Levelling;
import dev.rowan.internal.level.Optics;
import dev.rowan.internal.map.Vector;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Lens;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Pairs each depth image with the colour image nearest in time, and takes how each was turned from TF at its own moment. */
public final class RosCamera implements Camera {
    private static final int KEPT = 8;
    private static final long SAME_MOMENT_NANOS = TimeUnit.MILLISECONDS.toNanos(30);
    private static final long FARTHEST_APART_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

    private record Shot<T>(JsonNode message, long stamp, T image) {}

    private final Graph graph;
    private final Runnable onFrame;
    private final double near;
    private final double far;
    private final double mostTilt;
    private final Levelling levelling = new Levelling();
    private final ImageBudget budget;
    private final Map<Role, ImageStream> streams = new EnumMap<>(Role.class);
    private final Deque<Shot<RosImages.DepthImage>> depths = new ArrayDeque<>();
    private final Deque<Shot<Supplier<BufferedImage>>> colours = new ArrayDeque<>();
    private volatile @Nullable Frame latest;
    private volatile double tiltAskedAt = Double.NaN;
    private volatile double tiltAsked = Double.NaN;

    public RosCamera(Graph graph, Runnable onFrame) {
        this.graph = graph;
        this.onFrame = onFrame;
        near = graph.profile.number("depth_near");
        far = graph.profile.number("depth_far");
        mostTilt = Math.toRadians(graph.profile.number("tilt_degrees"));
        budget = new ImageBudget(graph.profile.number("image_mbits"));
        graph.listen(Role.DEPTH_INFO, Transport.Delivery.NEWEST, RosCamera::requireCalibrated);
        graph.listen(Role.COLOUR_INFO, Transport.Delivery.NEWEST, RosCamera::requireCalibrated);
        open(Role.DEPTH, "/compressedDepth", message -> add(depths, message, RosImages.depth(message)));
        open(Role.COLOUR, "/compressed", message -> add(colours, message, RosImages.colour(message)));
    }

    private void open(Role role, String suffix, Consumer<JsonNode> listener) {
        graph.profile
                .find(role)
                .ifPresent(topic -> streams.put(role, new ImageStream(graph, topic, suffix, message -> {
                    listener.accept(message);
                    graph.note(role, message);
                })));
    }

    private static void requireCalibrated(JsonNode info) {
        if (!(info.path("k").path(0).asDouble() > 0 && info.path("width").asInt() > 0)) {
            throw new IllegalArgumentException("it has no focal length; calibrate the camera");
        }
    }

    public boolean isNamed() {
        return streams.size() == 2;
    }

    public boolean isFresh() {
        return latest().filter(frame -> graph.isRecent(frame.nanos())).isPresent();
    }

    public Optional<ImageStream.Flow> flow(Role role) {
        return Optional.ofNullable(streams.get(role)).flatMap(ImageStream::flow);
    }

    public Optional<Levelling.Misfit> misfit() {
        return levelling.misfit();
    }

    /** Call it a few times a second, from one thread. */
    public void keepUp() {
        streams.values().forEach(stream -> stream.keepUp(graph.isFresh(Role.DEPTH_INFO)));
        Optional<ImageStream.Flow> depth = flow(Role.DEPTH);
        Optional<ImageStream.Flow> colour = flow(Role.COLOUR);
        if (depth.isPresent() && colour.isPresent()) {
            ImageBudget.Periods periods = budget.share(
                    depth.get().largestBits(),
                    colour.get().largestBits(),
                    depth.get().delaySeconds(),
                    Clock.SYSTEM.seconds());
            streams.forEach((role, stream) -> stream.pace(role == Role.DEPTH ? periods.depth() : periods.colour()));
        }
    }

    private synchronized <T> void add(Deque<Shot<T>> shots, JsonNode message, T image) {
        shots.addFirst(new Shot<>(message, Messages.stampOf(message), image));
        if (shots.size() > KEPT) {
            shots.removeLast();
        }
        for (Shot<RosImages.DepthImage> depth : depths) {
            Optional<Frame> frame = colourFor(depth.stamp()).flatMap(colour -> graph.mountOf(depth.message())
                    .flatMap(mount -> graph.latest(Role.DEPTH_INFO).map(info -> frameOf(depth, colour, mount, info))));
            if (frame.isPresent()) {
                latest = frame.get();
                depths.removeIf(older -> older.stamp() <= depth.stamp());
                onFrame.run();
                return;
            }
        }
    }

    /** Nothing while a nearer one may still come. */
    private Optional<Shot<Supplier<BufferedImage>>> colourFor(long stamp) {
        if (colours.isEmpty() || colours.getFirst().stamp() < stamp - SAME_MOMENT_NANOS) {
            return Optional.empty();
        }
        return colours.stream()
                .filter(colour -> Math.abs(colour.stamp() - stamp) <= FARTHEST_APART_NANOS)
                .min(Comparator.comparingLong(colour -> Math.abs(colour.stamp() - stamp)));
    }

    private Frame frameOf(
            Shot<RosImages.DepthImage> depth, Shot<Supplier<BufferedImage>> colour, Rigid mount, JsonNode info) {
        Lens full = lensOf(info, mount);
        Lens lens = full.scaled((double) depth.image().width() / full.width());
        if (lens.height() > depth.image().height()) {
            throw new IllegalArgumentException("its shape is not that of "
                    + graph.profile.get(Role.DEPTH_INFO).name());
        }
        Optional<Lens> colourLens = graph.latest(Role.COLOUR_INFO).map(other -> lensOf(other, mount));
        Rigid colourMount = colourLens
                .flatMap(unused -> mountAt(Messages.frameOf(colour.message()), colour.stamp(), depth.stamp()))
                .or(() -> mountAt(Messages.frameOf(depth.message()), colour.stamp(), depth.stamp()))
                .orElse(mount);
        return levelling.frame(
                graph.clock.fromRobot(depth.stamp()),
                new Optics(lens, axesOf(mount)),
                depth.image().metres(),
                new Levelling.Picture(new Optics(colourLens.orElse(lens), axesOf(colourMount)), colour.image()));
    }

    /** Where a frame was at one moment, seen from where the base was at another. */
    private Optional<Rigid> mountAt(String frame, long stamp, long baseStamp) {
        return graph.transforms
                .find(graph.odomFrame, graph.baseFrame, baseStamp)
                .flatMap(base ->
                        graph.transforms.find(graph.odomFrame, frame, stamp).map(base.inverse()::then));
    }

    /** An optical frame looks along z, with y down. Some simulators stamp images with the camera's link, which looks along x. */
    private static Axes axesOf(Rigid mount) {
        return mount.rotate(0, 0, 1)[2] > 0.8
                ? new Axes(axis(mount, 0, -1, 0), axis(mount, 0, 0, -1), axis(mount, 1, 0, 0))
                : new Axes(axis(mount, 1, 0, 0), axis(mount, 0, 1, 0), axis(mount, 0, 0, 1));
    }

    private static Vector axis(Rigid mount, double x, double y, double z) {
        double[] turned = mount.rotate(x, y, z);
        return new Vector(turned[0], turned[1], turned[2]);
    }

    private Lens lensOf(JsonNode info, Rigid mount) {
        JsonNode k = info.path("k");
        return new Lens(
                info.path("width").asInt(),
                info.path("height").asInt(),
                k.path(0).asDouble(),
                k.path(4).asDouble(),
                k.path(2).asDouble(),
                k.path(5).asDouble(),
                near,
                far,
                new Pose(mount.x(), mount.y(), 0),
                mount.z());
    }

    @Override
    public Optional<Frame> latest() {
        return Optional.ofNullable(latest);
    }

    @Override
    public double tilt(double radians) {
        if (graph.profile.find(Role.TILT).isEmpty()) {
            return latest().map(Frame::tilt).orElse(0.0);
        }
        double angle = Math.max(-mostTilt, Math.min(mostTilt, radians));
        if (angle != tiltAsked || graph.clock.seconds() - tiltAskedAt > 1) {
            tiltAsked = angle;
            tiltAskedAt = graph.clock.seconds();
            graph.publish(Role.TILT, Json.object().put("data", angle));
        }
        return angle;
    }
}
