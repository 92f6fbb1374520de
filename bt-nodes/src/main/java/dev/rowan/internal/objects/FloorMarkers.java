package dev.rowan.internal.objects;

import dev.rowan.internal.map.Grid;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;

/** Finds coloured patches on the floor. The image is projected onto the ground, where a marker has its true size. */
final class FloorMarkers {
    private static final double RANGE_METRES = 2.4;
    private static final double CELL_METRES = 0.03;
    private static final double UNLIKE_FLOOR = 60;
    private static final double LEAST_SQUARE_METRES = 0.035;
    private static final double MOST_SQUARE_METRES = 0.3;

    private FloorMarkers() {}

    static List<Thing> find(View view) {
        int side = (int) (RANGE_METRES / CELL_METRES);
        Grid ground = new Grid(side, side, CELL_METRES, view.robot.then(new Pose(0, -RANGE_METRES / 2, 0)));
        int[] colours = new int[ground.size()];
        BitSet floor = new BitSet();
        for (int cell = 0; cell < colours.length; cell++) {
            Point pixel = view.frame.pixelOf(view.robot, ground.centre(cell), 0).orElse(null);
            if (pixel != null
                    && isFloor(
                            view,
                            view.pixels.cell((int) Math.round(pixel.x()), (int) Math.round(pixel.y())),
                            ground.centre(cell))) {
                floor.set(cell);
                colours[cell] = view.frame.colourAt(pixel.x(), pixel.y());
            }
        }
        if (floor.cardinality() < 300) {
            return List.of();
        }
        int usual = Palette.median(floor.stream().map(cell -> colours[cell]).toArray());
        BitSet unlike = new BitSet();
        floor.stream()
                .filter(cell -> Palette.difference(colours[cell], usual) > UNLIKE_FLOOR)
                .forEach(unlike::set);
        return ground.groups(unlike, 1.5 * CELL_METRES).stream()
                .filter(region -> isMarker(region, ground, floor))
                .map(region -> Thing.seen(
                        "marker",
                        view.palette.nameOf(Palette.median(
                                Arrays.stream(region).map(cell -> colours[cell]).toArray())),
                        Point.mean(
                                Arrays.stream(region).mapToObj(ground::centre).toList()),
                        view.robot,
                        0))
                .toList();
    }

    private static boolean isFloor(View view, int pixel, Point spot) {
        return view.depth(pixel) > 0 && view.height(pixel) < 0.012 && view.plan.clearance(spot) > 0.03;
    }

    /** It must lie mostly among plain floor, or it could be the foot of something that stands there. */
    private static boolean isMarker(int[] region, Grid ground, BitSet floor) {
        double area = region.length * CELL_METRES * CELL_METRES;
        Point centre = Point.mean(Arrays.stream(region).mapToObj(ground::centre).toList());
        double radius = Math.sqrt(area / Math.PI);
        IntSummaryStatistics around = new IntSummaryStatistics();
        ground.forEachWithin(
                ground.cellAt(centre), radius + 2 * CELL_METRES, cell -> around.accept(floor.get(cell) ? 1 : 0));
        return area >= LEAST_SQUARE_METRES
                && area <= MOST_SQUARE_METRES
                && around.getAverage() > 0.9
                && Arrays.stream(region).allMatch(cell -> ground.centre(cell).distanceTo(centre) < 1.6 * radius);
    }
}
