package dev.rowan.internal.sim.shapes;

import dev.rowan.internal.map.Vector;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;

/** An upright box. */
public final class Block implements Shape {
    private final Pose pose;
    private final Vector along;
    private final Vector across;
    private final Vector centre;
    private final Vector half;
    private final int colour;

    public Block(Pose pose, double length, double width, double bottom, double top, int colour) {
        this.pose = pose;
        this.colour = colour;
        along = new Vector(Math.cos(pose.yaw()), Math.sin(pose.yaw()), 0);
        across = new Vector(-along.y(), along.x(), 0);
        centre = new Vector(pose.x(), pose.y(), (bottom + top) / 2);
        half = new Vector(length / 2, width / 2, (top - bottom) / 2);
    }

    private Vector local(Vector vector) {
        return new Vector(vector.dot(along), vector.dot(across), vector.z());
    }

    @Override
    public double hit(Vector origin, Vector direction) {
        Vector from = local(origin.minus(centre));
        Vector towards = local(direction);
        double enter = Math.max(
                edge(from.x(), towards.x(), -half.x()),
                Math.max(edge(from.y(), towards.y(), -half.y()), edge(from.z(), towards.z(), -half.z())));
        double leave = Math.min(
                edge(from.x(), towards.x(), half.x()),
                Math.min(edge(from.y(), towards.y(), half.y()), edge(from.z(), towards.z(), half.z())));
        return (enter > 0 && enter <= leave) ? enter : MISS;
    }

    /** Where a ray crosses the nearer face of a slab, for a negative half width, or the farther one. */
    private static double edge(double from, double towards, double signedHalf) {
        return (Math.copySign(1, towards) * signedHalf - from) / towards;
    }

    @Override
    public Vector centre() {
        return centre;
    }

    @Override
    public double reach() {
        return half.length();
    }

    @Override
    public Point nearestTo(Point position) {
        Point local = pose.toLocal(position);
        return pose.ahead(
                Math.max(-half.x(), Math.min(half.x(), local.x())), Math.max(-half.y(), Math.min(half.y(), local.y())));
    }

    @Override
    public double bottom() {
        return centre.z() - half.z();
    }

    @Override
    public int colourAt(Vector point) {
        Vector at = local(point.minus(centre));
        boolean onEnd = half.x() - Math.abs(at.x()) < 1e-4;
        boolean onSide = half.y() - Math.abs(at.y()) < 1e-4;
        return Light.scaled(colour, onEnd ? 0.7 : onSide ? 0.85 : 1);
    }
}
