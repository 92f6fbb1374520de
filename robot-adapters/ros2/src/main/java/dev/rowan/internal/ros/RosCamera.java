package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.map.Pose;
import dev.rowan.internal.robot.Camera;
import dev.rowan.internal.robot.Frame;
import dev.rowan.internal.robot.Lens;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.run.Lazy;
import dev.rowan.internal.value.Json;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Pairs depth and colour images by their stamps, and takes the camera's place and tilt from TF at that moment. */
final class RosCamera implements Camera {
    /** Perception is tuned for about this many columns, and a tick has no time for more. */
    private static final int COLUMNS = 160;

    private static final int KEPT = 6;
    private static final long SAME_MOMENT_NANOS = TimeUnit.MILLISECONDS.toNanos(60);

    private record Shot<T>(JsonNode message, long stamp, T image) {}

    private final Graph graph;
    private final Runnable onFrame;
    private final double near;
    private final double far;
    private final double mostTilt;
    private final Deque<Shot<RosImages.DepthImage>> depths = new ArrayDeque<>();
    private final Deque<Shot<Supplier<BufferedImage>>> colours = new ArrayDeque<>();
    private volatile @Nullable Frame latest;
    private volatile double tiltAskedAt = Double.NaN;
    private volatile double tiltAsked = Double.NaN;

    RosCamera(Graph graph, Runnable onFrame) {
        this.graph = graph;
        this.onFrame = onFrame;
        near = graph.profile.number("depth_near");
        far = graph.profile.number("depth_far");
        mostTilt = Math.toRadians(graph.profile.number("tilt_degrees"));
        graph.listen(Role.DEPTH_INFO, Transport.Delivery.NEWEST, RosCamera::requireCalibrated);
        graph.listen(Role.COLOUR_INFO, Transport.Delivery.NEWEST, RosCamera::requireCalibrated);
        graph.listen(Role.DEPTH, Transport.Delivery.BULKY, message -> add(depths, message, RosImages.depth(message)));
        graph.listen(
                Role.COLOUR, Transport.Delivery.BULKY, message -> add(colours, message, RosImages.colour(message)));
    }

    private static void requireCalibrated(JsonNode info) {
        if (!(info.path("k").path(0).asDouble() > 0 && info.path("width").asInt() > 0)) {
            throw new IllegalArgumentException("it has no focal length; calibrate the camera");
        }
    }

    private synchronized <T> void add(Deque<Shot<T>> shots, JsonNode message, T image) {
        shots.addFirst(new Shot<>(message, Messages.stampOf(message), image));
        if (shots.size() > KEPT) {
            shots.removeLast();
        }
        for (Shot<RosImages.DepthImage> depth : depths) {
            Optional<Frame> frame = colours.stream()
                    .filter(colour -> Math.abs(colour.stamp() - depth.stamp()) <= SAME_MOMENT_NANOS)
                    .min(Comparator.comparingLong(colour -> Math.abs(colour.stamp() - depth.stamp())))
                    .flatMap(colour -> graph.mountOf(depth.message()).flatMap(mount -> graph.latest(Role.DEPTH_INFO)
                            .map(info -> frameOf(depth, colour.image(), mount, info))));
            if (frame.isPresent()) {
                latest = frame.get();
                depths.removeIf(older -> older.stamp() <= depth.stamp());
                onFrame.run();
                return;
            }
        }
    }

    private Frame frameOf(Shot<RosImages.DepthImage> shot, Supplier<BufferedImage> colour, Rigid mount, JsonNode info) {
        RosImages.DepthImage image = shot.image();
        // An optical frame looks along z, with y down. Some simulators stamp images with the camera's link, which looks
        // along x.
        double[] axis = mount.rotate(0, 0, 1)[2] > 0.8 ? mount.rotate(1, 0, 0) : mount.rotate(0, 0, 1);
        Lens full = lensOf(info, new Pose(mount.x(), mount.y(), Math.atan2(axis[1], axis[0])), mount.z());
        Lens lens = full.scaled((double) Math.min(COLUMNS, image.width()) / full.width());
        float[] metres = new float[lens.width() * lens.height()];
        for (int pixel = 0; pixel < metres.length; pixel++) {
            int row = pixel / lens.width();
            double depth = image.metres().at((int) ((pixel % lens.width() + 0.5) * image.width() / lens.width()), (int)
                    ((row + 0.5) * image.height() / lens.height()));
            metres[pixel] = (depth >= near && depth <= far) ? (float) depth : 0;
        }
        Optional<Lens> colourLens = graph.latest(Role.COLOUR_INFO).map(other -> lensOf(other, Pose.ORIGIN, 0));
        return new Frame(
                graph.clock.fromRobot(shot.stamp()),
                lens,
                Math.asin(axis[2]),
                metres,
                new Lazy<>(() -> aligned(colour.get(), colourLens.orElse(lens), lens)));
    }

    private Lens lensOf(JsonNode info, Pose mount, double height) {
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
                mount,
                height);
    }

    /** The colour image in the depth image's view. The few centimetres between the two lenses are left out. */
    private static BufferedImage aligned(BufferedImage image, Lens colourLens, Lens depthLens) {
        Lens from = colourLens.scaled((double) image.getWidth() / colourLens.width());
        Lens to = depthLens.scaled(Math.min(1280.0 / depthLens.width(), from.focalX() / depthLens.focalX()));
        BufferedImage aligned = new BufferedImage(to.width(), to.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = aligned.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        pen.translate(to.centreX(), to.centreY());
        pen.scale(to.focalX() / from.focalX(), to.focalY() / from.focalY());
        pen.translate(-from.centreX(), -from.centreY());
        pen.drawImage(image, 0, 0, null);
        pen.dispose();
        return aligned;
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
