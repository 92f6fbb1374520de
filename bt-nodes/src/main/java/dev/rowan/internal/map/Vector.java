package dev.rowan.internal.map;

import dev.rowan.robot.Point;

/** A point or a direction in space. */
public record Vector(double x, double y, double z) {
    public static final Vector UP = new Vector(0, 0, 1);

    public Vector plus(Vector other) {
        return plus(other, 1);
    }

    public Vector times(double factor) {
        return new Vector(x * factor, y * factor, z * factor);
    }

    public Vector plus(Vector other, double factor) {
        return new Vector(x + other.x * factor, y + other.y * factor, z + other.z * factor);
    }

    public Vector minus(Vector other) {
        return plus(other, -1);
    }

    public double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector cross(Vector other) {
        return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Vector unit() {
        double length = length();
        return new Vector(x / length, y / length, z / length);
    }

    public Point onFloor() {
        return new Point(x, y);
    }
}
