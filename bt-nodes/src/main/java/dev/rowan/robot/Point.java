package dev.rowan.robot;

import java.util.List;
import java.util.Locale;

/** A position in the map's frame, in metres. */
public record Point(double x, double y) {
    public static Point mean(List<Point> points) {
        return new Point(
                points.stream().mapToDouble(Point::x).average().orElse(0),
                points.stream().mapToDouble(Point::y).average().orElse(0));
    }

    public double distanceTo(Point other) {
        double dx = other.x - x;
        double dy = other.y - y;
        return Math.sqrt(dx * dx + dy * dy);
    }

    public double bearingTo(Point other) {
        return Math.atan2(other.y - y, other.x - x);
    }

    /** The point that lies the given share of the way to another. */
    public Point towards(Point other, double share) {
        return new Point(x + (other.x - x) * share, y + (other.y - y) * share);
    }

    public Pose facing(Point other) {
        return new Pose(x, y, bearingTo(other));
    }

    /** To the centimetre, for reports. */
    public Point rounded() {
        return new Point(Math.round(x * 100) / 100.0, Math.round(y * 100) / 100.0);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "(%.1f, %.1f)", x, y);
    }
}
