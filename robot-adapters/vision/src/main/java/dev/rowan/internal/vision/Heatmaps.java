package dev.rowan.internal.vision;

import dev.rowan.internal.capabilities.PersonFinder.Figure;
import dev.rowan.internal.capabilities.PersonFinder.Joint;
import dev.rowan.internal.capabilities.PersonFinder.Part;
import java.awt.geom.Rectangle2D;
import java.nio.FloatBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What MoveNet MultiPose says of each cell of a picture. Pairs of planes are down and across, in cells.
 *
 * @param centres how likely a person is centred here
 * @param joints how likely each of COCO's 17 joints is here
 * @param reaches from a centre to each of its joints
 * @param sizes of the box around a centre
 * @param shifts from a centre to the middle of that box
 */
record Heatmaps(
        int columns,
        int rows,
        FloatBuffer centres,
        FloatBuffer joints,
        FloatBuffer reaches,
        FloatBuffer sizes,
        FloatBuffer shifts) {
    /** The network's names for the planes. */
    static final List<String> OUTPUTS = List.of(
            "Sigmoid",
            "Sigmoid_1",
            "kpt_regress_0/conv2d_8/BiasAdd",
            "box_scale_0/conv2d_5/BiasAdd",
            "box_offset_0/conv2d_6/BiasAdd");

    private static final int CELL_PIXELS = 4;

    private static final int JOINTS = 17;
    private static final int PEAK_CELLS = 2;
    private static final double FAINTEST_CENTRE = 0.04;

    static Heatmaps of(Picture.Window window, List<FloatBuffer> planes) {
        return new Heatmaps(
                window.width() / CELL_PIXELS,
                window.height() / CELL_PIXELS,
                planes.get(0),
                planes.get(1),
                planes.get(2),
                planes.get(3),
                planes.get(4));
    }

    /** One figure for each peak of the centres, the surest first. */
    List<Figure> figures() {
        return IntStream.range(0, columns * rows)
                .filter(cell -> centres.get(cell) > FAINTEST_CENTRE && isPeak(cell))
                .mapToObj(this::figureAt)
                .sorted(Comparator.comparingDouble(Figure::score).reversed())
                .toList();
    }

    private boolean isPeak(int cell) {
        return around(cell % columns, cell / columns, PEAK_CELLS)
                .allMatch(near -> centres.get(near) <= centres.get(cell));
    }

    private IntStream around(int column, int row, int reach) {
        return IntStream.rangeClosed(Math.max(0, row - reach), Math.min(rows - 1, row + reach))
                .flatMap(y -> IntStream.rangeClosed(Math.max(0, column - reach), Math.min(columns - 1, column + reach))
                        .map(x -> y * columns + x));
    }

    private float at(FloatBuffer planes, int plane, int cell) {
        return planes.get(plane * columns * rows + cell);
    }

    /** The centre alone takes too many things for people, so the joints have an equal say. */
    private Figure figureAt(int cell) {
        int row = cell / columns;
        double height = Math.max(1, at(sizes, 0, cell));
        double width = Math.max(1, at(sizes, 1, cell));
        List<Joint> found = IntStream.range(0, JOINTS)
                .mapToObj(joint -> jointOf(cell, joint, Math.max(1.5, 0.08 * Math.max(width, height))))
                .toList();
        double mean = found.stream().mapToDouble(Joint::score).average().orElse(0);
        return new Figure(
                Math.sqrt(centres.get(cell) * mean),
                new Rectangle2D.Double(
                        CELL_PIXELS * (cell % columns + at(shifts, 1, cell) - width / 2),
                        CELL_PIXELS * (row + at(shifts, 0, cell) - height / 2),
                        CELL_PIXELS * width,
                        CELL_PIXELS * height),
                found);
    }

    /** The likeliest cell near to where the centre expects the joint. */
    private Joint jointOf(int centre, int joint, double spread) {
        int centreRow = centre / columns;
        double x = centre % columns + at(reaches, 2 * joint + 1, centre);
        double y = centreRow + at(reaches, 2 * joint, centre);
        Joint best = new Joint(partOf(joint), CELL_PIXELS * x, CELL_PIXELS * y, 0);
        for (int cell : around((int) x, (int) y, (int) (2 * spread)).toArray()) {
            int row = cell / columns;
            double across = cell % columns + 0.5;
            double down = row + 0.5;
            double away = ((across - x) * (across - x) + (down - y) * (down - y)) / (spread * spread);
            double score = at(joints, joint, cell) / (1 + away / 2);
            if (score > best.score()) {
                best = new Joint(best.part(), CELL_PIXELS * across, CELL_PIXELS * down, score);
            }
        }
        return best;
    }

    private static Part partOf(int joint) {
        return switch (joint) {
            case 5, 6 -> Part.SHOULDER;
            case 7, 8, 9, 10 -> Part.ARM;
            case 11, 12 -> Part.HIP;
            case 13, 14 -> Part.KNEE;
            case 15, 16 -> Part.ANKLE;
            default -> Part.HEAD;
        };
    }
}
