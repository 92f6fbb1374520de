package dev.rowan.internal.sim.shapes;

import dev.rowan.internal.map.Vector;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;

/** A framed picture of a head, 0.4 by 0.46 m, that hangs on a wall. */
public final class Portrait implements Shape {
    private static final double HALF_WIDTH = 0.2;
    private static final double HALF_HEIGHT = 0.23;
    private static final double HEAD = 0.135;

    private final Pose pose;
    private final Block board;
    private final FacePicture face;
    private final int hair;
    private final boolean longHair;

    public Portrait(Pose pose, double height, String name, int hair, boolean longHair) {
        this.pose = pose;
        this.hair = hair;
        this.longHair = longHair;
        board = new Block(pose, 0.05, 2 * HALF_WIDTH, height - HALF_HEIGHT, height + HALF_HEIGHT, 0);
        face = FacePicture.drawn(name, hair);
    }

    @Override
    public double hit(Vector origin, Vector direction) {
        return board.hit(origin, direction);
    }

    @Override
    public Vector centre() {
        return board.centre();
    }

    @Override
    public double reach() {
        return board.reach();
    }

    @Override
    public Point nearestTo(Point position) {
        return board.nearestTo(position);
    }

    @Override
    public double bottom() {
        return board.bottom();
    }

    @Override
    public int colourAt(Vector point) {
        double across = pose.toLocal(point.onFloor()).y();
        double above = point.z() - centre().z();
        if (Math.abs(across) > HALF_WIDTH - 0.018 || Math.abs(above) > HALF_HEIGHT - 0.018) {
            return 0x5a4028;
        }
        double right = across / HEAD;
        double up = above / HEAD - 0.15;
        double outline = Math.hypot(right / 0.76, (up + 0.15) / 0.88);
        if (outline < 1 || (up > 0 && Math.hypot(right, up / 1.15) < 1.05)) {
            return face.colourAt(right, up);
        }
        return (longHair && up <= 0 && Math.abs(right) < 1.1 && Math.abs(right) > 0.4) ? hair : 0x7890a8;
    }
}
