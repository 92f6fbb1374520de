package dev.rowan.internal.ros.graph;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.util.Objects;

/** The parts that many ROS messages share. */
public final class Messages {
    private static final long SECOND = 1_000_000_000;

    private Messages() {}

    /** The time in a message's header, in the robot's nanoseconds. */
    public static long stampOf(JsonNode message) {
        JsonNode stamp = message.path("header").path("stamp");
        return stamp.path("sec").asLong() * SECOND + stamp.path("nanosec").asLong();
    }

    public static String frameOf(JsonNode message) {
        return frame(message.path("header").path("frame_id"));
    }

    /** Some drivers still write a slash before a frame's name, as ROS 1 did. */
    public static String frame(JsonNode name) {
        return name.asText().startsWith("/") ? name.asText().substring(1) : name.asText();
    }

    /** A time or a duration. */
    public static ObjectNode time(long nanos) {
        return Json.object().put("sec", nanos / SECOND).put("nanosec", nanos % SECOND);
    }

    /** A message with only a header so far. The time zero means "the latest". */
    public static ObjectNode stamped(long nanos, String frame) {
        ObjectNode message = Json.object();
        message.putObject("header").put("frame_id", frame).set("stamp", time(nanos));
        return message;
    }

    /** By custom, a result or a response that can fail has the field {@code success}. */
    public static boolean claimsSuccess(JsonNode answer) {
        return !answer.path("success").isBoolean() || answer.path("success").asBoolean();
    }

    /** A {@code uint8[]}, which is base64 in JSON. */
    public static byte[] bytes(JsonNode field) {
        try {
            return Objects.requireNonNullElse(field.binaryValue(), new byte[0]);
        } catch (IOException e) {
            throw new IllegalArgumentException("its data is not base64", e);
        }
    }

    /** Cells run from 0 to 100, and unknown is -1. As on a saved map, whatever is not clearly free is solid. */
    public static OccupancyMap map(JsonNode message) {
        JsonNode info = message.path("info");
        JsonNode data = message.path("data");
        Grid grid = new Grid(
                info.path("width").asInt(),
                info.path("height").asInt(),
                info.path("resolution").asDouble(),
                Rigid.read(info.path("origin")).onFloor());
        if (!(grid.resolution() >= 0.005) || grid.width() <= 0 || data.size() != (long) grid.width() * grid.height()) {
            throw new IllegalArgumentException("the map's cells do not fit its size");
        }
        return OccupancyMap.filled(grid, (column, row) -> {
                    int value = data.path(grid.cell(column, row)).asInt(-1);
                    return (value >= 0 && value < 25)
                            ? OccupancyMap.FREE
                            : (value >= 65 && value <= 100) ? OccupancyMap.OCCUPIED : OccupancyMap.UNKNOWN;
                })
                .cropped();
    }
}
