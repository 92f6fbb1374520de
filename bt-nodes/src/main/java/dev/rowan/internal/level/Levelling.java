package dev.rowan.internal.level;

import dev.rowan.internal.map.Vector;
import dev.rowan.internal.run.Lazy;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Lens;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes one camera's frames. Each is what an upright camera in the same place would see, at the tilt that the mount
 * claims, and holds only what the real one sees too.
 */
public final class Levelling {
    /** Perception is tuned for about this many pixels on the longer side, and a tick has no time for more. */
    private static final int DEPTH_PIXELS = 160;

    private static final int COLOUR_PIXELS = 1280;

    /** Neighbours that differ by more than this factor are on two sides of an edge. */
    private static final double EDGE = 1.03;

    /** The floor is seen at so flat an angle that its neighbours differ by more. Elsewhere that would put points in mid-air. */
    private static final double FLOOR_EDGE = 1.15;

    private static final double FLOOR_METRES = 0.1;

    /** A colour image. Its lens may be given for another size of the same view. */
    public record Picture(Optics view, Supplier<BufferedImage> image) {}

    /** How far the floor is from where the mount puts it. */
    public record Misfit(double degrees, double metres) {}

    private final FloorFit floor = new FloorFit();

    /** Nothing until enough bare floor has been seen. */
    public synchronized Optional<Misfit> misfit() {
        return floor.plane().map(plane -> new Misfit(Math.toDegrees(Math.atan(plane.slope())), plane.metres()));
    }

    /** The few centimetres between the two lenses are left out. */
    public synchronized Frame frame(long nanos, Optics claimed, Optics.Depths depths, Picture picture) {
        floor.add(claimed, depths);
        FloorFit.Plane plane = floor.plane().orElse(FloorFit.Plane.LEVEL);
        Optics real = new Optics(claimed.lens(), claimed.axes().withUp(plane.up()));
        Optics level = inscribed(real, claimed.axes().tilt(), claimed.lens().mountHeight() - plane.metres());
        int width = level.lens().width();
        float[] metres = new float[width * level.lens().height()];
        for (int i = 0; i < metres.length; i++) {
            int row = i / width;
            Vector pixel = real.pixelOf(level.ray(i % width, row));
            metres[i] = real.shows(pixel) ? (float) (depthAt(real, depths, pixel) / pixel.z()) : 0;
        }
        return new Frame(
                nanos, level.lens(), claimed.axes().tilt(), metres, new Lazy<>(() -> redrawn(picture, plane, level)));
    }

    private static Optics inscribed(Optics real, double tilt, double height) {
        Lens lens = real.lens();
        Axes axes = Axes.upright(real.axes().yaw(), tilt);
        List<Vector> corners = IntStream.range(0, 4)
                .mapToObj(corner ->
                        axes.local(real.ray(corner % 2 * lens.width() - 0.5, (corner < 2 ? 0 : lens.height()) - 0.5)))
                .map(ray -> ray.times(1 / Math.max(0.1, ray.z())))
                .toList();
        double[] across = inner(corners, Vector::x);
        double[] down = inner(corners, Vector::y);
        double scale = Math.min(1, (double) DEPTH_PIXELS / Math.max(lens.width(), lens.height()));
        boolean onSide = Math.abs(real.axes().right().dot(axes.right())) < Math.sqrt(0.5);
        double focalX = scale * (onSide ? lens.focalY() : lens.focalX());
        double focalY = scale * (onSide ? lens.focalX() : lens.focalY());
        return new Optics(
                new Lens(
                        pixels(across, focalX),
                        pixels(down, focalY),
                        focalX,
                        focalY,
                        -across[0] * focalX - 0.5,
                        -down[0] * focalY - 0.5,
                        lens.nearMetres(),
                        lens.farMetres(),
                        new Pose(lens.mount().x(), lens.mount().y(), axes.yaw()),
                        height),
                axes);
    }

    /** The span between the two inner corners. A camera that is rolled half way has none, and keeps half of its whole span. */
    private static double[] inner(List<Vector> corners, ToDoubleFunction<Vector> coordinate) {
        double[] sorted = corners.stream().mapToDouble(coordinate).sorted().toArray();
        double quarter = (sorted[3] - sorted[0]) / 4;
        return new double[] {Math.min(sorted[1], sorted[0] + quarter), Math.max(sorted[2], sorted[3] - quarter)};
    }

    private static int pixels(double[] span, double focal) {
        return (int) Math.max(1, Math.min(2 * DEPTH_PIXELS, Math.round((span[1] - span[0]) * focal)));
    }

    /** On a plane, it is the inverse of depth that changes evenly from pixel to pixel. */
    private static double depthAt(Optics view, Optics.Depths depths, Vector pixel) {
        double nearest = depths.at((int) Math.round(pixel.x()), (int) Math.round(pixel.y()));
        if (!view.measures(nearest)) {
            return 0;
        }
        double height = view.lens().mountHeight()
                + nearest * view.ray(pixel.x(), pixel.y()).z();
        double edge = height < FLOOR_METRES ? FLOOR_EDGE : EDGE;
        double inverse = 0;
        for (int corner = 0; corner < 4; corner++) {
            double depth = depths.at(
                    neighbour(pixel.x(), corner % 2, view.lens().width()),
                    neighbour(pixel.y(), corner / 2, view.lens().height()));
            if (!(depth < nearest * edge && depth > nearest / edge)) {
                return nearest;
            }
            inverse += weight(pixel.x(), corner % 2) * weight(pixel.y(), corner / 2) / depth;
        }
        return 1 / inverse;
    }

    private static int neighbour(double position, int side, int size) {
        return Math.max(0, Math.min(size - 1, (int) Math.floor(position) + side));
    }

    private static double weight(double position, int side) {
        return Math.abs(1 - side - (position - Math.floor(position)));
    }

    private static BufferedImage redrawn(Picture picture, FloorFit.Plane plane, Optics level) {
        BufferedImage image = picture.image().get();
        Lens given = picture.view().lens();
        Optics from = new Optics(
                given.scaled((double) image.getWidth() / given.width()),
                picture.view().axes().withUp(plane.up()));
        Lens small = level.lens();
        Optics to = new Optics(
                small.scaled(Math.min(
                        (double) COLOUR_PIXELS / Math.max(small.width(), small.height()),
                        from.lens().focalX() / small.focalX())),
                level.axes());
        int[] source = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        int width = to.lens().width();
        int[] target = new int[width * to.lens().height()];
        for (int i = 0; i < target.length; i++) {
            int row = i / width;
            Vector pixel = from.pixelOf(to.ray(i % width, row));
            target[i] = from.shows(pixel) ? blend(source, image.getWidth(), pixel) : 0;
        }
        BufferedImage result = new BufferedImage(width, to.lens().height(), BufferedImage.TYPE_INT_RGB);
        result.setRGB(0, 0, width, result.getHeight(), target, 0, width);
        return result;
    }

    private static int blend(int[] pixels, int width, Vector at) {
        double red = 0.5;
        double green = 0.5;
        double blue = 0.5;
        for (int corner = 0; corner < 4; corner++) {
            int rgb = pixels[
                    neighbour(at.y(), corner / 2, pixels.length / width) * width
                            + neighbour(at.x(), corner % 2, width)];
            double share = weight(at.x(), corner % 2) * weight(at.y(), corner / 2);
            red += share * ((rgb >> 16) & 0xff);
            green += share * ((rgb >> 8) & 0xff);
            blue += share * (rgb & 0xff);
        }
        return (int) red << 16 | (int) green << 8 | (int) blue;
    }
}
