package dev.rowan.internal.perception;

import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.Point;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/**
 * One thing that is not on the map, as far as it has been seen.
 *
 * @param centre the middle of its longest extent, or of its upper part if that stands out from something low and long
 * @param upperLength the longest extent of what is above a metre, so that a box beside someone does not hide their build
 * @param topSeen whether the camera has looked over it, so that its height is known
 * @param roundedCells how many of its cells show a surface that is neither upright nor level
 * @param distance the mean over its cells of the least distance from which each was seen
 * @param sightings the mean number of times that its cells were seen
 */
public record Obstacle(
        Point centre,
        List<Point> cells,
        double length,
        double upperLength,
        double height,
        boolean topSeen,
        int roundedCells,
        double distance,
        double sightings) {
    /** Someone who stands, or sits on a chair, is no longer than this from any side. */
    static final double UPRIGHT_METRES = 0.9;

    private record Extent(Point middle, double length) {
        static Extent of(List<Point> points) {
            Point oneEnd = farthest(points, points.get(0));
            Point otherEnd = farthest(points, oneEnd);
            return new Extent(oneEnd.towards(otherEnd, 0.5), oneEnd.distanceTo(otherEnd));
        }
    }

    static Obstacle of(int[] cells, Grid grid, IntFunction<ObstacleLayer.Evidence> evidenceAt) {
        List<Point> points = Arrays.stream(cells).mapToObj(grid::centre).toList();
        List<ObstacleLayer.Evidence> evidence =
                Arrays.stream(cells).mapToObj(evidenceAt).toList();
        List<Point> high = Arrays.stream(cells)
                .filter(cell -> evidenceAt.apply(cell).top > 1)
                .mapToObj(grid::centre)
                .toList();
        Extent whole = Extent.of(points);
        Extent upper = high.isEmpty() ? whole : Extent.of(high);
        double height = evidence.stream().mapToDouble(cell -> cell.top).max().orElse(0);
        return new Obstacle(
                ((whole.length() > UPRIGHT_METRES && upper.length() <= UPRIGHT_METRES) ? upper : whole).middle(),
                points,
                whole.length(),
                upper.length(),
                height,
                isTopSeen(evidence, height),
                (int) evidence.stream()
                        .filter(cell -> cell.slantedPixels >= 3 && cell.slantedPixels > 0.2 * cell.shapeFrames)
                        .count(),
                evidence.stream().mapToDouble(cell -> cell.closest).average().orElse(0),
                evidence.stream().mapToInt(cell -> cell.sightings).average().orElse(0));
    }

    /** From close by, the camera may look over a seated person's knees while their trunk runs out of the picture. */
    private static boolean isTopSeen(List<ObstacleLayer.Evidence> evidence, double height) {
        long lookedOver = evidence.stream()
                .filter(cell -> cell.top > height - 0.1 && cell.ceiling > height + 0.08)
                .count();
        long cutOff = evidence.stream()
                .filter(cell -> cell.byCamera && cell.top > height - 0.15 && cell.ceiling < cell.top + 0.04)
                .count();
        return lookedOver > cutOff;
    }

    private static Point farthest(List<Point> points, Point from) {
        return Collections.max(points, Comparator.comparingDouble(from::distanceTo));
    }

    /** From a point to the nearest part of the obstacle. */
    public double distanceTo(Point point) {
        return cells.stream().mapToDouble(point::distanceTo).min().orElse(0);
    }
}
