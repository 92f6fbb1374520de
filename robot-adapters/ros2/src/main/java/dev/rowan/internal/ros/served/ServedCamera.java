package dev.rowan.internal.ros.served;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.perception.Images;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.run.Lazy;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Lens;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferUShort;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Publishes a camera, both raw and compressed. */
final class ServedCamera {
    static final String FRAME = "camera_optical_frame";

    /** From looking along x with z up, to looking along z with y down. */
    private static final Rigid OPTICAL = new Rigid(0, 0, 0, -0.5, 0.5, -0.5, 0.5);

    private static final Rigid QUARTER_ROLL = Rigid.of(new Pose(0, 0, Math.PI / 2), 0);
    private static final int BIG_COLUMNS = 1280;
    private static final int GRAIN_MILLIMETRES = 4;
    private static final double PAUSE_EVERY_SECONDS = 20;
    private static final double PAUSE_SECONDS = 2.5;

    private final BridgeServer server;
    private final Profile names;
    private final Camera camera;
    private final double sagRadians;
    private final boolean onSide;

    ServedCamera(BridgeServer server, Profile names, Camera camera) {
        this.server = server;
        this.names = names;
        this.camera = camera;
        sagRadians = server.has(Habit.CAMERA_SAGS) ? Math.toRadians(1.5) : 0;
        onSide = server.has(Habit.CAMERA_ON_SIDE);
        tilt(0);
    }

    void tilt(double radians) {
        camera.tilt(radians - sagRadians);
    }

    /** Where TF has it. */
    Rigid mount() {
        Frame frame = camera.latest().orElseThrow();
        double tilt = frame.tilt() + sagRadians;
        return Rigid.of(frame.lens().mount(), frame.lens().mountHeight())
                .then(new Rigid(0, 0, 0, 0, -Math.sin(tilt / 2), 0, Math.cos(tilt / 2)))
                .then(OPTICAL)
                .then(onSide ? QUARTER_ROLL : Rigid.IDENTITY);
    }

    void publish(long stamp) {
        if (server.has(Habit.CAMERA_PAUSES) && Clock.SYSTEM.seconds() % PAUSE_EVERY_SECONDS < PAUSE_SECONDS) {
            return;
        }
        Frame frame = camera.latest().orElseThrow();
        int scale = server.has(Habit.BIG_IMAGES) ? BIG_COLUMNS / frame.lens().width() : 1;
        names.find(Role.DEPTH_INFO)
                .ifPresent(topic ->
                        server.publish(topic, () -> infoOf(stamp, frame.lens().scaled(scale))));
        Supplier<BufferedImage> depth = new Lazy<>(() -> depthOf(frame, scale));
        Supplier<BufferedImage> colour = new Lazy<>(() -> mounted(frame.colour().get()));
        offer(
                Role.DEPTH,
                "/compressedDepth",
                () -> rawDepth(stamp, depth.get()),
                () -> compressedDepth(stamp, depth.get()));
        offer(Role.COLOUR, "/compressed", () -> rawColour(stamp, colour.get()), () -> Messages.stamped(stamp, FRAME)
                .put("format", "jpeg")
                .put("data", Images.jpeg(colour.get())));
    }

    private void offer(Role role, String suffix, Supplier<JsonNode> raw, Supplier<JsonNode> compressed) {
        names.find(role)
                .map(topic -> topic.name().replaceFirst(suffix + "$", ""))
                .ifPresent(name -> {
                    server.publish(new Endpoint(name, "sensor_msgs/msg/Image"), raw);
                    server.publish(new Endpoint(name + suffix, Role.COMPRESSED), compressed);
                });
    }

    private JsonNode infoOf(long stamp, Lens lens) {
        List<Double> k = onSide
                ? List.of(
                        lens.focalY(),
                        0.0,
                        lens.centreY(),
                        0.0,
                        lens.focalX(),
                        lens.width() - 1 - lens.centreX(),
                        0.0,
                        0.0,
                        1.0)
                : List.of(lens.focalX(), 0.0, lens.centreX(), 0.0, lens.focalY(), lens.centreY(), 0.0, 0.0, 1.0);
        return Messages.stamped(stamp, FRAME)
                .put("width", onSide ? lens.height() : lens.width())
                .put("height", onSide ? lens.width() : lens.height())
                .set("k", Json.tree(k));
    }

    /** An enlarged image gets grain, or it would compress far better than a real one. */
    private BufferedImage depthOf(Frame frame, int scale) {
        BufferedImage image = new BufferedImage(
                scale * frame.lens().width(), scale * frame.lens().height(), BufferedImage.TYPE_USHORT_GRAY);
        short[] millimetres = samplesOf(image);
        SplittableRandom grain = new SplittableRandom(frame.nanos());
        for (int i = 0; i < millimetres.length; i++) {
            float metres = frame.depthAt(i % image.getWidth() / scale, i / image.getWidth() / scale);
            millimetres[i] = (short) (Math.round(1000 * metres)
                    + (scale > 1 && metres > 0 ? grain.nextInt(GRAIN_MILLIMETRES) - GRAIN_MILLIMETRES / 2 : 0));
        }
        return mounted(image);
    }

    private static short[] samplesOf(BufferedImage depth) {
        return ((DataBufferUShort) depth.getRaster().getDataBuffer()).getData();
    }

    private BufferedImage mounted(BufferedImage image) {
        if (!onSide) {
            return image;
        }
        BufferedImage turned = new BufferedImage(image.getHeight(), image.getWidth(), image.getType());
        for (int column = 0; column < image.getWidth(); column++) {
            turned.getRaster()
                    .setDataElements(
                            0,
                            image.getWidth() - 1 - column,
                            image.getHeight(),
                            1,
                            image.getRaster().getDataElements(column, 0, 1, image.getHeight(), null));
        }
        return turned;
    }

    private static ObjectNode raw(long stamp, BufferedImage image, String encoding, byte[] data) {
        return Messages.stamped(stamp, FRAME)
                .put("width", image.getWidth())
                .put("height", image.getHeight())
                .put("encoding", encoding)
                .put("is_bigendian", 0)
                .put("step", data.length / image.getHeight())
                .put("data", data);
    }

    private static JsonNode rawDepth(long stamp, BufferedImage depth) {
        ByteBuffer data = ByteBuffer.allocate(2 * samplesOf(depth).length).order(ByteOrder.LITTLE_ENDIAN);
        data.asShortBuffer().put(samplesOf(depth));
        return raw(stamp, depth, "16UC1", data.array());
    }

    private static JsonNode rawColour(long stamp, BufferedImage image) {
        ByteBuffer data =
                ByteBuffer.allocate(4 * image.getWidth() * image.getHeight()).order(ByteOrder.LITTLE_ENDIAN);
        data.asIntBuffer().put(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()));
        return raw(stamp, image, "bgra8", data.array());
    }

    private static JsonNode compressedDepth(long stamp, BufferedImage depth) {
        byte[] png = Images.png(depth);
        byte[] data = new byte[12 + png.length];
        System.arraycopy(png, 0, data, 12, png.length);
        return Messages.stamped(stamp, FRAME)
                .put("format", "16UC1; compressedDepth png")
                .put("data", data);
    }
}
