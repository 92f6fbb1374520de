package dev.rowan.internal.sim;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.map.Vector;
import dev.rowan.internal.sim.shapes.Capsule;
import dev.rowan.internal.sim.shapes.Cylinder;
import dev.rowan.internal.sim.shapes.Light;
import dev.rowan.internal.sim.shapes.Paint;
import dev.rowan.internal.sim.shapes.Portrait;
import dev.rowan.internal.sim.shapes.Shape;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.yaml.YamlValue;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An object that is not on the map.
 *
 * @param pose a ring, a portrait and a wand's path face along its yaw
 * @param colour for a portrait, that of the hair
 * @param height of a cylinder's top, and of the centre of anything else
 */
public record Prop(Kind kind, Pose pose, Paint colour, double height, Details details) {
    private static final double CYLINDER_RADIUS = 0.12;
    private static final double RING_RADIUS = 0.12;
    private static final double RING_TUBE = 0.022;
    private static final int RING_PARTS = 12;
    private static final double MARKER_RADIUS = 0.15;
    private static final double WAND_RADIUS = 0.05;

    /** What an object is. A wand is a hand-held marker. */
    public enum Kind {
        CYLINDER,
        RING,
        PORTRAIT,
        MARKER,
        WAND
    }

    /** What only a portrait or a wand has. A wand's path is in metres to its holder's right and up, and it is drawn once. */
    public record Details(
            String name,
            boolean longHair,
            Map<String, List<String>> replies,
            List<Point> path,
            double fromSeconds,
            double toSeconds) {}

    static Prop read(YamlValue yaml) {
        yaml.allowing("kind", "x", "y", "yaw", "colour", "height", "name", "hair", "replies", "path", "from", "to");
        Kind kind = yaml.get("kind").choice(Kind.values());
        Details details = new Details(
                yaml.find("name").map(YamlValue::text).orElse("someone"),
                yaml.find("hair")
                        .map(hair -> hair.as(ValueType.oneOf("short", "long")).equals("long"))
                        .orElse(false),
                Replies.read(yaml),
                yaml.items("path").stream()
                        .map(point -> Place.poseIn(point.allowing("x", "y")).position())
                        .toList(),
                yaml.number("from", 2),
                yaml.number("to", yaml.number("from", 2) + 3));
        if (kind == Kind.WAND && (details.path().size() < 2 || details.toSeconds() <= details.fromSeconds())) {
            throw yaml.complaint("a wand needs a `path:` of at least two points, and `to` after `from`");
        }
        return new Prop(
                kind,
                Place.poseIn(yaml),
                yaml.get("colour").choice(Paint.values()),
                yaml.find("height")
                        .map(height -> height.as(PortTypes.POSITIVE))
                        .orElse(kind == Kind.CYLINDER ? 0.4 : 0.6),
                details);
    }

    Map<String, List<String>> replies() {
        return details.replies();
    }

    Prop movedTo(Point point, double newHeight) {
        return new Prop(kind, new Pose(point.x(), point.y(), pose.yaw()), colour, newHeight, details);
    }

    boolean moves(double seconds) {
        return kind == Kind.WAND && seconds > details.fromSeconds() - 1 && seconds < details.toSeconds() + 1;
    }

    List<Shape> shapes(double seconds) {
        return switch (kind) {
            case CYLINDER -> List.of(new Cylinder(pose.position(), CYLINDER_RADIUS, height, colour.rgb()));
            case MARKER -> List.of(new Cylinder(pose.position(), MARKER_RADIUS, Cylinder.FLAT, colour.rgb()));
            case PORTRAIT -> List.of(new Portrait(pose, height, details.name(), colour.rgb(), details.longHair()));
            case RING ->
                IntStream.range(0, RING_PARTS)
                        .mapToObj(part -> rod(onRing(part), onRing(part + 1), RING_TUBE))
                        .toList();
            case WAND -> List.of(rod(onPath(seconds), onPath(seconds), WAND_RADIUS));
        };
    }

    private Shape rod(Vector from, Vector to, double radius) {
        return new Capsule(from, to, radius, normal -> Light.lit(colour.rgb(), normal));
    }

    private Vector onRing(int part) {
        return inPlane(
                RING_RADIUS * Math.cos(2 * Math.PI * part / RING_PARTS),
                RING_RADIUS * Math.sin(2 * Math.PI * part / RING_PARTS));
    }

    private Vector onPath(double seconds) {
        List<Point> path = details.path();
        double along = Math.max(
                        0,
                        Math.min(1, (seconds - details.fromSeconds()) / (details.toSeconds() - details.fromSeconds())))
                * (path.size() - 1);
        int leg = Math.min(path.size() - 2, (int) along);
        Point point = path.get(leg).towards(path.get(leg + 1), along - leg);
        return inPlane(point.x(), point.y());
    }

    private Vector inPlane(double right, double up) {
        Point point = pose.ahead(0, -right);
        return new Vector(point.x(), point.y(), height + up);
    }
}
