package dev.rowan.internal.sim;

import dev.rowan.internal.map.Point;

/** A point or a direction in the map's frame, with z up. */
record Vector(double x, double y, double z) {
    Vector plus(Vector other, double factor) {
        return new Vector(x + other.x * factor, y + other.y * factor, z + other.z * factor);
    }

    Vector minus(Vector other) {
        return plus(other, -1);
    }

    double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    Vector cross(Vector other) {
        return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    double length() {
        return Math.sqrt(dot(this));
    }

    Vector unit() {
        double length = length();
        return new Vector(x / length, y / length, z / length);
    }

    Point onFloor() {
        return new Point(x, y);
    }
}
