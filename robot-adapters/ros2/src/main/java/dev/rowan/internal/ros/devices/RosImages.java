package dev.rowan.internal.ros.devices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.level.Optics;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.value.Conversions;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Supplier;

/** Decodes {@code sensor_msgs/Image} and {@code CompressedImage}. Throws {@link IllegalArgumentException} with the reason. */
public final class RosImages {
    /** What {@code compressed_depth_image_transport} puts before its PNG: a format number, and two floats. */
    private static final int DEPTH_HEADER_BYTES = 12;

    /** A depth image whose pixels are read on demand. */
    public record DepthImage(int width, int height, Optics.Depths metres) {}

    private RosImages() {}

    public static DepthImage depth(JsonNode message) {
        ByteBuffer data = dataOf(message);
        if (message.has("format")) {
            return compressedDepth(message.path("format").asText(), data);
        }
        String encoding = message.path("encoding").asText();
        int step = message.path("step").asInt();
        return switch (encoding) {
            case "16UC1", "mono16" ->
                sized(message, data, 2, (column, row) -> (data.getShort(row * step + 2 * column) & 0xffff) / 1000.0);
            case "32FC1" -> sized(message, data, 4, (column, row) -> data.getFloat(row * step + 4 * column));
            default ->
                throw new IllegalArgumentException(
                        "its encoding is '" + encoding + "'; publish depth as 16UC1 or 32FC1");
        };
    }

    private static ByteBuffer dataOf(JsonNode message) {
        return ByteBuffer.wrap(Messages.bytes(message.path("data")))
                .order(message.path("is_bigendian").asBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private static DepthImage sized(JsonNode message, ByteBuffer data, int bytesEach, Optics.Depths metres) {
        requireWhole(message, data, bytesEach);
        return new DepthImage(
                message.path("width").asInt(), message.path("height").asInt(), metres);
    }

    private static void requireWhole(JsonNode message, ByteBuffer data, int bytesEach) {
        long width = message.path("width").asInt();
        long height = message.path("height").asInt();
        long step = message.path("step").asInt();
        if (width <= 0 || height <= 0 || step < width * bytesEach || data.remaining() < step * height) {
            throw new IllegalArgumentException("its data does not fit its size");
        }
    }

    private static DepthImage compressedDepth(String format, ByteBuffer data) {
        if (format.contains("rvl") || format.contains("jpeg")) {
            throw new IllegalArgumentException("its format is '" + format + "'; set the compressedDepth format to png");
        }
        int skip = format.contains("compressedDepth") ? DEPTH_HEADER_BYTES : 0;
        byte[] file = new byte[Math.max(0, data.limit() - skip)];
        data.get(Math.min(skip, data.limit()), file);
        java.awt.image.Raster png = decode(file).getRaster();
        // Floats are sent as inverse depths, scaled by the header's two numbers.
        boolean inverse = format.startsWith("32FC1");
        return new DepthImage(png.getWidth(), png.getHeight(), (column, row) -> {
            int value = png.getSample(column, row, 0);
            return (inverse && value > 0) ? data.getFloat(4) / (value - data.getFloat(8)) : value / 1000.0;
        });
    }

    private static BufferedImage decode(byte[] bytes) {
        try {
            return GreyImage.decode(bytes);
        } catch (IOException e) {
            throw new IllegalArgumentException(Conversions.reason(e), e);
        }
    }

    /** Checks what is cheap to check at once, and leaves the pixels until they are wanted. */
    public static Supplier<BufferedImage> colour(JsonNode message) {
        if (message.has("format")) {
            return () -> decode(Messages.bytes(message.path("data")));
        }
        String encoding = message.path("encoding").asText();
        if (!encoding.matches("(rgb|bgr)a?8|mono8")) {
            throw new IllegalArgumentException(
                    "its encoding is '" + encoding + "'; publish rgb8, bgr8, rgba8, bgra8 or mono8");
        }
        ByteBuffer data = dataOf(message);
        int size = encoding.equals("mono8") ? 1 : encoding.length() - 1;
        requireWhole(message, data, size);
        int step = message.path("step").asInt();
        int[] offsets = "rgb"
                .chars()
                .map(channel -> Math.max(0, encoding.indexOf(channel)))
                .toArray();
        return () -> {
            BufferedImage image = new BufferedImage(
                    message.path("width").asInt(), message.path("height").asInt(), BufferedImage.TYPE_INT_RGB);
            for (int pixel = 0; pixel < image.getWidth() * image.getHeight(); pixel++) {
                int at = pixel / image.getWidth() * step + pixel % image.getWidth() * size;
                image.setRGB(
                        pixel % image.getWidth(),
                        pixel / image.getWidth(),
                        (data.get(at + offsets[0]) & 0xff) << 16
                                | (data.get(at + offsets[1]) & 0xff) << 8
                                | (data.get(at + offsets[2]) & 0xff));
            }
            return image;
        };
    }
}
