package dev.rowan.internal.map;

import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Optional;

/** The static map as the robot uses it: cells of 5 cm, each with its distance from the nearest solid thing. */
public final class FloorPlan {
    public static final double CELL_METRES = 0.05;

    private final OccupancyMap map;
    private final float[] clearance;
    private final double robotRadius;

    public FloorPlan(OccupancyMap source, double robotRadiusMetres) {
        map = source.resampled(CELL_METRES);
        robotRadius = robotRadiusMetres;
        clearance = Distances.to(map.grid(), map::isSolid);
        for (int cell = 0; cell < clearance.length; cell++) {
            // From the centre to a solid cell's side is half a cell less, and to its corner 0.7.
            clearance[cell] = (float) Math.max(0, clearance[cell] - 0.6 * CELL_METRES);
        }
    }

    public Grid grid() {
        return map.grid();
    }

    public OccupancyMap map() {
        return map;
    }

    public double robotRadius() {
        return robotRadius;
    }

    /** Metres to the nearest solid cell; zero in one. */
    public float clearance(int cell) {
        return cell < 0 ? 0 : clearance[cell];
    }

    public double clearance(Point point) {
        return Distances.interpolate(grid(), clearance, point.x(), point.y());
    }

    /** Why a goal can never be reached, if the map already says so. */
    public Optional<String> objectionTo(Pose goal) {
        int cell = grid().cellAt(goal.position());
        return clearance(cell) > 0
                ? Optional.empty()
                : Optional.of("the goal " + goal + " is " + (cell < 0 ? "off the map" : "inside a wall or furniture")
                        + "; choose a free spot");
    }

    float[] copyOfClearances() {
        return clearance.clone();
    }

    /** Whether nothing on the map stands between two points. */
    public boolean inSight(Point from, Point to) {
        double distance = from.distanceTo(to);
        return grid().cast(from, from.bearingTo(to), distance, map::isSolid) >= distance;
    }
}
