package dev.rowan.internal.objects;

import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Grid;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One frame, with each pixel's place on the map. A pixel is one index, row by row. */
final class View {
    final Frame frame;
    final Pose robot;
    final FloorPlan plan;
    final Palette palette;
    /** The image's own pixels as a grid of unit cells, for grouping them. */
    final Grid pixels;

    private final Point[] places;

    View(Frame frame, Pose robot, FloorPlan plan, Palette palette) {
        this.frame = frame;
        this.robot = robot;
        this.plan = plan;
        this.palette = palette;
        pixels = new Grid(frame.lens().width(), frame.lens().height(), 1, Pose.ORIGIN);
        places = new Point[pixels.size()];
        Pose camera = robot.then(frame.lens().mount());
        Point ahead = new Pose(0, 0, camera.yaw()).ahead(1, 0);
        double[] forward = IntStream.range(0, pixels.height())
                .mapToDouble(row -> frame.lens().forward(row, frame.tilt()))
                .toArray();
        Arrays.setAll(places, pixel -> {
            double along = depth(pixel) * forward[row(pixel)];
            double left = depth(pixel) * frame.lens().left(column(pixel));
            return new Point(
                    camera.x() + along * ahead.x() - left * ahead.y(),
                    camera.y() + along * ahead.y() + left * ahead.x());
        });
    }

    int column(int pixel) {
        return pixel % pixels.width();
    }

    int row(int pixel) {
        return pixel / pixels.width();
    }

    double depth(int pixel) {
        return frame.depth()[pixel];
    }

    Point place(int pixel) {
        return places[pixel];
    }

    double height(int pixel) {
        return frame.heightOf(row(pixel), depth(pixel));
    }

    int colour(int pixel) {
        return frame.colourAt(column(pixel), row(pixel));
    }

    double toWall(int pixel) {
        return plan.clearance(plan.grid().cellAt(place(pixel)));
    }

    /** The pixels with a reading within some metres that pass a test. */
    BitSet where(double metres, IntPredicate test) {
        BitSet chosen = new BitSet();
        IntStream.range(0, places.length)
                .filter(pixel -> depth(pixel) > 0 && depth(pixel) <= metres && test.test(pixel))
                .forEach(chosen::set);
        return chosen;
    }

    /** What is cut off by the image's edge cannot be measured. */
    boolean isWhole(int[] group) {
        return Arrays.stream(group)
                .allMatch(pixel -> column(pixel) > 0
                        && row(pixel) > 0
                        && column(pixel) < pixels.width() - 1
                        && row(pixel) < pixels.height() - 1);
    }

    String colourOf(int[] group) {
        return palette.nameOf(
                Palette.median(Arrays.stream(group).map(this::colour).toArray()));
    }

    List<Point> placesOf(int[] group) {
        return Arrays.stream(group).mapToObj(this::place).toList();
    }

    DoubleSummaryStatistics heightsOf(int[] group) {
        return Arrays.stream(group).mapToDouble(this::height).summaryStatistics();
    }
}
