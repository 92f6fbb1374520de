package dev.rowan.internal.sim.model;

import dev.rowan.internal.map.Grid;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Textured triangles in their own frame, in metres with z up. A triangle has the corners 3n to 3n + 2. Immutable. */
public final class Model {
    private static final double OUTLINE_METRES = 0.01;

    private final float[] points;
    private final int[] corners;
    private final float[] texture;
    private final List<Material> materials;
    private final float[] normals;
    private final List<DoubleSummaryStatistics> bounds;
    private final Map<Double, List<Point>> slices = new ConcurrentHashMap<>();
    private final Map<List<Double>, List<Point>> shadows = new ConcurrentHashMap<>();

    Model(float[] points, int[] corners, float[] texture, List<Material> materials) {
        this.points = points;
        this.corners = corners;
        this.texture = texture;
        this.materials = materials;
        bounds = IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(corners)
                        .mapToDouble(vertex -> points[3 * vertex + axis])
                        .summaryStatistics())
                .toList();
        normals = new float[points.length];
        for (int first = 0; first < corners.length; first += 3) {
            addNormal(corners[first], corners[first + 1], corners[first + 2]);
        }
    }

    /** A vertex's normal is the sum over its triangles, so that the light is smooth across them. */
    private void addNormal(int a, int b, int c) {
        for (int axis = 0; axis < 3; axis++) {
            int next = (axis + 1) % 3;
            int last = (axis + 2) % 3;
            float part = (at(b, next) - at(a, next)) * (at(c, last) - at(a, last))
                    - (at(b, last) - at(a, last)) * (at(c, next) - at(a, next));
            normals[3 * a + axis] += part;
            normals[3 * b + axis] += part;
            normals[3 * c + axis] += part;
        }
    }

    public int vertices() {
        return points.length / 3;
    }

    public int triangles() {
        return corners.length / 3;
    }

    public int vertexAt(int corner) {
        return corners[corner];
    }

    /** A vertex's x, y or z. */
    public float at(int vertex, int axis) {
        return points[3 * vertex + axis];
    }

    /** Of any length. */
    public float normalAt(int vertex, int axis) {
        return normals[3 * vertex + axis];
    }

    /** A corner's u or v. */
    public float textureAt(int corner, int axis) {
        return texture[2 * corner + axis];
    }

    public Material materialOf(int triangle) {
        return materials.get(triangle);
    }

    public double least(int axis) {
        return bounds.get(axis).getMin();
    }

    public double most(int axis) {
        return bounds.get(axis).getMax();
    }

    /** Where a level plane cuts the surface: the two ends of one line after another. */
    public List<Point> slice(double height) {
        return slices.computeIfAbsent(height, z -> IntStream.range(0, corners.length)
                .filter(corner -> (at(corners[corner], 2) < z) != (at(following(corner), 2) < z))
                .mapToObj(corner -> onEdge(corner, shareTo(corner, z)))
                .toList());
    }

    /** Points a centimetre apart along the rim of what lies between two heights, seen from above. */
    public List<Point> shadow(double low, double high) {
        return shadows.computeIfAbsent(List.of(low, high), unused -> {
            Grid grid = new Grid(
                    (int) ((most(0) - least(0)) / OUTLINE_METRES) + 3,
                    (int) ((most(1) - least(1)) / OUTLINE_METRES) + 3,
                    OUTLINE_METRES,
                    new Pose(least(0) - OUTLINE_METRES, least(1) - OUTLINE_METRES, 0));
            BitSet covered = new BitSet();
            for (int corner = 0; corner < corners.length; corner++) {
                double from = Math.max(0, Math.min(shareTo(corner, low), shareTo(corner, high)));
                double to = Math.min(1, Math.max(shareTo(corner, low), shareTo(corner, high)));
                if (from <= to) {
                    cover(grid, onEdge(corner, from), onEdge(corner, to), covered);
                }
            }
            List<Point> cut = slice(high);
            for (int i = 0; i < cut.size(); i += 2) {
                cover(grid, cut.get(i), cut.get(i + 1), covered);
            }
            return covered.stream()
                    .filter(cell -> IntStream.of(1, -1, grid.width(), -grid.width())
                            .anyMatch(step -> cell + step < 0 || !covered.get(cell + step)))
                    .mapToObj(grid::centre)
                    .toList();
        });
    }

    private static void cover(Grid grid, Point from, Point to, BitSet covered) {
        int steps = 1 + (int) (from.distanceTo(to) / OUTLINE_METRES);
        for (int step = 0; step <= steps; step++) {
            covered.set(grid.cellAt(from.towards(to, (double) step / steps)));
        }
    }

    /** The vertex at the other end of the edge that starts at a corner. */
    private int following(int corner) {
        return corners[corner % 3 == 2 ? corner - 2 : corner + 1];
    }

    /** How far along an edge, or beyond it, a height is reached. */
    private double shareTo(int corner, double height) {
        double start = at(corners[corner], 2);
        return (height - start) / (at(following(corner), 2) - start);
    }

    private Point onEdge(int corner, double share) {
        return new Point(at(corners[corner], 0), at(corners[corner], 1))
                .towards(new Point(at(following(corner), 0), at(following(corner), 1)), share);
    }
}
