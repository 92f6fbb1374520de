package dev.rowan.internal.vision;

import dev.rowan.internal.capabilities.PersonFinder;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds people in any posture. MoveNet MultiPose looks at the picture as it is and turned each way, and then at each find
 * from close by, and so does MoveNet Thunder. A person holds up in most of those five
 * looks, and a pet or a heap of clothes in one or two, so the score is their mean.
 */
public final class PersonDetector implements PersonFinder {
    private static final int WHOLE_PIXELS = 320;
    private static final int CLOSE_PIXELS = 224;
    private static final double FIGURE_PIXELS = 160;
    private static final int CHECK_PIXELS = 256;
    private static final double CHECKED_FIGURE_PIXELS = 190;
    private static final int JOINTS = 17;
    private static final int HEAD_JOINTS = 5;
    private static final double FAINTEST = 0.2;
    private static final int MOST_FINDS = 8;

    private final MoveNet finder;
    private final MoveNet checker;

    /** Loads the weights from a folder. */
    public PersonDetector(Path folder) {
        finder = new MoveNet(folder, "movenet-multipose", Heatmaps.OUTPUTS);
        checker = new MoveNet(folder, "movenet-thunder", List.of("Sigmoid_1", "Sigmoid"));
    }

    @Override
    public List<Figure> find(BufferedImage image, double leastScore) {
        try (Picture picture = new Picture(image)) {
            List<List<Figure>> wholes = IntStream.of(0, 90, -90)
                    .mapToObj(degrees -> look(picture, picture.whole(degrees, WHOLE_PIXELS)))
                    .toList();
            List<Figure> glimpses =
                    distinct(wholes.stream().flatMap(List::stream).filter(figure -> figure.score() >= FAINTEST));
            return distinct(glimpses.stream()
                    .limit(MOST_FINDS)
                    .map(glimpse -> lookCloser(picture, glimpse, wholes))
                    .filter(figure -> figure.score() >= leastScore));
        }
    }

    private List<Figure> look(Picture picture, Picture.Window window) {
        return Heatmaps.of(window, finder.run(picture, window)).figures().stream()
                .map(window::toPicture)
                .toList();
    }

    private Figure lookCloser(Picture picture, Figure glimpse, List<List<Figure>> wholes) {
        List<Figure> close = look(picture, windowOn(glimpse, FIGURE_PIXELS, CLOSE_PIXELS));
        List<Figure> looks = Stream.concat(wholes.stream(), Stream.of(close))
                .flatMap(figures -> figures.stream()
                        .filter(figure -> isSame(figure, glimpse))
                        .limit(1))
                .toList();
        double sum = looks.stream().mapToDouble(Figure::score).sum() + check(picture, glimpse);
        return new Figure(
                sum / 5,
                glimpse.box().createIntersection(picture.bounds()),
                Collections.max(looks, Comparator.comparingDouble(Figure::score))
                        .joints());
    }

    private static Picture.Window windowOn(Figure figure, double figurePixels, int side) {
        Rectangle2D box = figure.box();
        double scale = figurePixels / Math.max(box.getWidth(), box.getHeight());
        return Picture.Window.around(box.getCenterX(), box.getCenterY(), 0, scale, side, side);
    }

    /** The head's joints are left out, because a pet has eyes and ears too. */
    private double check(Picture picture, Figure figure) {
        List<FloatBuffer> planes = checker.run(picture, windowOn(figure, CHECKED_FIGURE_PIXELS, CHECK_PIXELS));
        int cells = planes.get(0).limit();
        double limbs = IntStream.range(HEAD_JOINTS, JOINTS)
                .mapToDouble(joint -> peak(planes.get(1), joint * cells, cells))
                .average()
                .orElse(0);
        return Math.sqrt(peak(planes.get(0), 0, cells) * limbs);
    }

    private static double peak(FloatBuffer planes, int from, int cells) {
        return IntStream.range(from, from + cells)
                .mapToDouble(planes::get)
                .max()
                .orElse(0);
    }

    /** The surest figure of each person, the surest first. */
    private static List<Figure> distinct(Stream<Figure> figures) {
        List<Figure> kept = new ArrayList<>();
        figures.sorted(Comparator.comparingDouble(Figure::score).reversed()).forEachOrdered(figure -> {
            if (kept.stream().noneMatch(other -> isSame(figure, other))) {
                kept.add(figure);
            }
        });
        return kept;
    }

    /** Someone who stands behind someone who lies shares little of either box with them. */
    private static boolean isSame(Figure one, Figure other) {
        Rectangle2D shared = one.box().createIntersection(other.box());
        return !shared.isEmpty() && areaOf(shared) > 0.55 * Math.min(areaOf(one.box()), areaOf(other.box()));
    }

    private static double areaOf(Rectangle2D box) {
        return box.getWidth() * box.getHeight();
    }
}
