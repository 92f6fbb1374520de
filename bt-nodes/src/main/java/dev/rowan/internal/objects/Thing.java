package dev.rowan.internal.objects;

import dev.rowan.bt.ValueType;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;

/**
 * An object on the map.
 *
 * @param kind cylinder, ring, portrait or marker
 * @param colour for a portrait, that of the hair
 * @param hair long or short for a portrait, and otherwise empty
 * @param yaw a portrait's is its wall's normal. Anything else faces where it was seen from
 * @param height of a cylinder's top, and of the centre of anything else
 */
public record Thing(String kind, String colour, String hair, double x, double y, double yaw, double height) {
    public static final ValueType<Thing> TYPE = ValueType.of("object", Thing.class);

    static Thing seen(String kind, String colour, Point at, Pose robot, double height) {
        return new Thing(kind, colour, "", at.x(), at.y(), at.bearingTo(robot.position()), height);
    }

    public Pose pose() {
        return new Pose(x, y, yaw);
    }

    @Override
    public String toString() {
        return colour + " " + kind + " at " + pose();
    }
}
