package dev.rowan.internal.objects;

import dev.rowan.internal.capabilities.FaceFinder;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds faces on walls. A patch that differs from its wall is straightened by the wall's normal before the face detector sees it. */
final class Portraits {
    private static final double RANGE_METRES = 3.2;
    private static final double UNLIKE_WALL = 55;
    private static final double PIXELS_A_METRE = 200;
    private static final double MOST_SLANT = Math.toRadians(62);

    private static final double FRAME_SHARE = 0.08;

    private Portraits() {}

    static List<Thing> find(View view, FaceFinder finder) {
        BitSet wall = view.where(RANGE_METRES, pixel -> view.toWall(pixel) < 0.1 && view.height(pixel) > 0.15);
        if (wall.cardinality() < 200) {
            return List.of();
        }
        int paint = Palette.median(wall.stream()
                .filter(pixel -> pixel % 11 == 0 || pixel == wall.nextSetBit(0))
                .map(view::colour)
                .toArray());
        BitSet unlike = new BitSet();
        wall.stream()
                .filter(pixel -> Palette.difference(view.colour(pixel), paint) > UNLIKE_WALL)
                .forEach(unlike::set);
        return view.pixels.groups(unlike, 1.5).stream()
                .filter(patch -> patch.length >= 80 && view.isWhole(patch))
                .flatMap(patch -> examine(view, patch, finder).stream())
                .toList();
    }

    private static Optional<Thing> examine(View view, int[] patch, FaceFinder finder) {
        List<Point> places = view.placesOf(patch);
        Pose wall = wallThrough(places, view.robot.position());
        DoubleSummaryStatistics across =
                places.stream().mapToDouble(place -> wall.toLocal(place).y()).summaryStatistics();
        DoubleSummaryStatistics heights = view.heightsOf(patch);
        double width = across.getMax() - across.getMin();
        double tall = heights.getMax() - heights.getMin();
        if (Math.min(width, tall) < 0.15
                || Math.max(width, tall) > 1
                || Math.abs(wall.turnTo(view.robot.position())) > MOST_SLANT) {
            return Optional.empty();
        }
        BufferedImage picture = new BufferedImage(
                (int) (width * PIXELS_A_METRE), (int) (tall * PIXELS_A_METRE), BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < picture.getWidth(); x++) {
            Point spot = wall.ahead(0, across.getMin() + x / PIXELS_A_METRE);
            for (int y = 0; y < picture.getHeight(); y++) {
                picture.setRGB(
                        x,
                        y,
                        view.frame
                                .pixelOf(view.robot, spot, heights.getMax() - y / PIXELS_A_METRE)
                                .map(at -> view.frame.colourAt(at.x(), at.y()))
                                .orElse(0));
            }
        }
        return finder.find(picture, 0.4 * Math.min(picture.getWidth(), picture.getHeight()), false).stream()
                .findFirst()
                .map(face -> {
                    int hair = hairOf(picture, face);
                    int[] belowChin = pixelsOf(picture, face, 0.55, 1.2);
                    boolean longHair = Arrays.stream(belowChin)
                                    .filter(rgb -> Palette.difference(rgb, hair) < 40)
                                    .count()
                            > 0.15 * belowChin.length;
                    Point centre = wall.ahead(0, (across.getMin() + across.getMax()) / 2);
                    return new Thing(
                            "portrait",
                            view.palette.nameOf(hair),
                            longHair ? "long" : "short",
                            centre.x(),
                            centre.y(),
                            wall.yaw(),
                            (heights.getMin() + heights.getMax()) / 2);
                });
    }

    /** The middle of some points on a wall, facing out of it. Their sideways places are exact, so the distance is fitted to those. */
    private static Pose wallThrough(List<Point> places, Point eye) {
        Pose towards = Point.mean(places).facing(eye);
        List<Point> local = places.stream().map(towards::toLocal).toList();
        double slope = local.stream()
                        .mapToDouble(point -> point.x() * point.y())
                        .sum()
                / local.stream().mapToDouble(point -> point.y() * point.y()).sum();
        return towards.then(new Pose(0, 0, -Math.atan(slope)));
    }

    /** What is above the eyes, and is neither skin nor the backdrop that shows in the picture's upper corners. */
    private static int hairOf(BufferedImage picture, FaceFinder.Face face) {
        int[] middle = pixelsOf(picture, new FaceFinder.Face(face.x(), face.y(), face.size() / 3, null), 0, 0.6);
        int[] above = pixelsOf(picture, face, -0.9, -0.3);
        if (middle.length == 0 || above.length == 0) {
            return 0;
        }
        int skin = Palette.median(middle);
        int backdrop = Palette.median(IntStream.range(0, 50)
                .map(i -> picture.getRGB(
                        (int) (picture.getWidth() * ((i % 10 < 5 ? 0.08 : 0.65) + 0.03 * (i % 10))),
                        (int) (picture.getHeight() * (0.06 + 0.02 * Math.floor(i / 10.0)))))
                .toArray());
        int[] hair = Arrays.stream(above)
                .filter(rgb -> Math.min(Palette.difference(rgb, skin), Palette.difference(rgb, backdrop)) > 45)
                .toArray();
        return Palette.median(hair.length == 0 ? above : hair);
    }

    /** The pixels of a band across a face, from some face widths below its centre to some more, without the frame. */
    private static int[] pixelsOf(BufferedImage picture, FaceFinder.Face face, double from, double to) {
        Rectangle2D inside = new Rectangle2D.Double(
                FRAME_SHARE * picture.getWidth(),
                FRAME_SHARE * picture.getHeight(),
                (1 - 2 * FRAME_SHARE) * picture.getWidth(),
                (1 - 2 * FRAME_SHARE) * picture.getHeight());
        java.awt.Rectangle band = inside.createIntersection(new Rectangle2D.Double(
                        face.x() - 0.6 * face.size(),
                        face.y() + from * face.size(),
                        1.2 * face.size(),
                        (to - from) * face.size()))
                .getBounds();
        return band.isEmpty()
                ? new int[0]
                : picture.getRGB(band.x, band.y, band.width, band.height, null, 0, band.width);
    }
}
