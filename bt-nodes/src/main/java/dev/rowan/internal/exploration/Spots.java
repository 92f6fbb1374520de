package dev.rowan.internal.exploration;

import dev.rowan.robot.Point;
import java.util.ArrayList;
import java.util.List;

/** The spots at which something has been done, so that it is not done there twice. */
public final class Spots {
    private final List<Point> spots = new ArrayList<>();

    /** Takes a spot, unless one within a distance is taken already. */
    public boolean claim(Point spot, double metres) {
        return spots.stream().allMatch(other -> other.distanceTo(spot) > metres) && spots.add(spot);
    }

    public List<Point> all() {
        return List.copyOf(spots);
    }
}
