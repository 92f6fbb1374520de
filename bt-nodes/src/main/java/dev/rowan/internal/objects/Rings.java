package dev.rowan.internal.objects;

import dev.rowan.internal.map.Grid;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds hanging rings as holes in the depth image. The commonest depth around a hole masks the ring off from what overlaps it. */
final class Rings {
    private static final double RANGE_METRES = 2.8;
    private static final double LOWEST_METRES = 0.3;
    private static final double BIN_METRES = 0.05;
    /** A ring that is seen at a slant spans this much on each side of its commonest depth. */
    private static final double MASK_METRES = 0.25;

    private Rings() {}

    static List<Thing> find(View view) {
        BitSet near =
                view.where(RANGE_METRES, pixel -> view.height(pixel) > LOWEST_METRES && view.toWall(pixel) > 0.05);
        return view.pixels.groups(near, 1.5).stream()
                .filter(group -> group.length >= 16)
                .map(group -> masked(view, group))
                .filter(ring -> view.isWhole(ring) && isRing(view, ring))
                .map(ring -> Thing.seen(
                        "ring",
                        view.colourOf(ring),
                        Point.mean(view.placesOf(ring)),
                        view.robot,
                        view.heightsOf(ring).getAverage()))
                .toList();
    }

    private static int[] masked(View view, int[] group) {
        Map<Long, Long> histogram = Arrays.stream(group)
                .mapToObj(pixel -> Math.round(view.depth(pixel) / BIN_METRES))
                .collect(Collectors.groupingBy(bin -> bin, TreeMap::new, Collectors.counting()));
        double depth = BIN_METRES
                * Collections.max(histogram.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
        return Arrays.stream(group)
                .filter(pixel -> Math.abs(view.depth(pixel) - depth) < MASK_METRES)
                .toArray();
    }

    private static boolean isRing(View view, int[] ring) {
        DoubleSummaryStatistics heights = view.heightsOf(ring);
        IntSummaryStatistics columns = Arrays.stream(ring).map(view::column).summaryStatistics();
        IntSummaryStatistics rows = Arrays.stream(ring).map(view::row).summaryStatistics();
        Grid box = new Grid(columns.getMax() - columns.getMin() + 3, rows.getMax() - rows.getMin() + 3, 1, Pose.ORIGIN);
        double tall = heights.getMax() - heights.getMin();
        if (tall < 0.12 || tall > 0.45 || box.width() > 1.4 * box.height()) {
            return false;
        }
        BitSet open = new BitSet();
        open.set(0, box.size());
        Arrays.stream(ring)
                .forEach(pixel -> open.clear(
                        box.cell(view.column(pixel) - columns.getMin() + 1, view.row(pixel) - rows.getMin() + 1)));
        // The first group holds the box's corner, and so is the outside.
        return box.groups(open, 1).stream()
                .skip(1)
                .anyMatch(hole -> Arrays.stream(hole)
                                .map(cell -> cell / box.width())
                                .distinct()
                                .count()
                        >= 0.35 * box.height());
    }
}
