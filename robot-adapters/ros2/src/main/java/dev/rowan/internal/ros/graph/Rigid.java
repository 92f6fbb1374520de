package dev.rowan.internal.ros.graph;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Pose;

/** A rigid motion in space: a unit quaternion, and then a translation. */
public record Rigid(double x, double y, double z, double qx, double qy, double qz, double qw) {
    public static final Rigid IDENTITY = new Rigid(0, 0, 0, 0, 0, 0, 1);

    public static Rigid of(Pose pose, double height) {
        return new Rigid(pose.x(), pose.y(), height, 0, 0, Math.sin(pose.yaw() / 2), Math.cos(pose.yaw() / 2));
    }

    /** From a {@code geometry_msgs/Pose} or a {@code Transform}. */
    public static Rigid read(JsonNode message) {
        JsonNode at = message.path(message.has("position") ? "position" : "translation");
        JsonNode turn = message.path(message.has("orientation") ? "orientation" : "rotation");
        return normalised(
                at.path("x").asDouble(),
                at.path("y").asDouble(),
                at.path("z").asDouble(),
                turn.path("x").asDouble(),
                turn.path("y").asDouble(),
                turn.path("z").asDouble(),
                turn.path("w").asDouble(1));
    }

    private static Rigid normalised(double x, double y, double z, double qx, double qy, double qz, double qw) {
        double length = Math.sqrt(qx * qx + qy * qy + qz * qz + qw * qw);
        return length > 0
                ? new Rigid(x, y, z, qx / length, qy / length, qz / length, qw / length)
                : new Rigid(x, y, z, 0, 0, 0, 1);
    }

    public ObjectNode asPose() {
        return write("position", "orientation");
    }

    public ObjectNode asTransform() {
        return write("translation", "rotation");
    }

    private ObjectNode write(String where, String how) {
        ObjectNode message = Json.object();
        message.putObject(where).put("x", x).put("y", y).put("z", z);
        message.putObject(how).put("x", qx).put("y", qy).put("z", qz).put("w", qw);
        return message;
    }

    /** A direction in this frame, as its parent sees it. */
    public double[] rotate(double a, double b, double c) {
        double tx = 2 * (qy * c - qz * b);
        double ty = 2 * (qz * a - qx * c);
        double tz = 2 * (qx * b - qy * a);
        return new double[] {
            a + qw * tx + qy * tz - qz * ty, b + qw * ty + qz * tx - qx * tz, c + qw * tz + qx * ty - qy * tx
        };
    }

    /** This motion, followed by one that is given in the frame it leads to. */
    public Rigid then(Rigid next) {
        double[] step = rotate(next.x, next.y, next.z);
        return new Rigid(
                x + step[0],
                y + step[1],
                z + step[2],
                qw * next.qx + qx * next.qw + qy * next.qz - qz * next.qy,
                qw * next.qy - qx * next.qz + qy * next.qw + qz * next.qx,
                qw * next.qz + qx * next.qy - qy * next.qx + qz * next.qw,
                qw * next.qw - qx * next.qx - qy * next.qy - qz * next.qz);
    }

    public Rigid inverse() {
        return new Rigid(0, 0, 0, -qx, -qy, -qz, qw).then(new Rigid(-x, -y, -z, 0, 0, 0, 1));
    }

    /** A share of the way to another motion, the short way round. */
    Rigid towards(Rigid other, double share) {
        double theirs = Math.copySign(share, qx * other.qx + qy * other.qy + qz * other.qz + qw * other.qw);
        double ours = 1 - share;
        return normalised(
                ours * x + share * other.x,
                ours * y + share * other.y,
                ours * z + share * other.z,
                ours * qx + theirs * other.qx,
                ours * qy + theirs * other.qy,
                ours * qz + theirs * other.qz,
                ours * qw + theirs * other.qw);
    }

    public Pose onFloor() {
        double[] forward = rotate(1, 0, 0);
        return new Pose(x, y, Math.atan2(forward[1], forward[0]));
    }
}
