package dev.rowan.robot;

import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A depth image and the colour image of the same view and moment.
 *
 * @param depth metres along the optical axis, row by row from the top; zero where there is no reading
 * @param colour may be slow, so ask for it off the tick thread. It may have more pixels than the depth image
 */
@SuppressWarnings("ArrayRecordComponent") // read in bulk, and never compared
public record Frame(long nanos, Lens lens, double tilt, float[] depth, Supplier<BufferedImage> colour) {
    public float depthAt(int column, int row) {
        return (column < 0 || row < 0 || column >= lens.width() || row >= lens.height())
                ? 0
                : depth[row * lens.width() + column];
    }

    /** The colour at a pixel of the depth image. This may be slow. */
    public int colourAt(double column, double row) {
        BufferedImage image = colour.get();
        double scale = (double) image.getWidth() / lens.width();
        return image.getRGB((int) Math.max(0, Math.min(image.getWidth() - 1, (column + 0.5) * scale)), (int)
                        Math.max(0, Math.min(image.getHeight() - 1, (row + 0.5) * scale)))
                & 0xffffff;
    }

    /** The column and row that show a spot, as x and y, or nothing if it is out of view. */
    public Optional<Point> pixelOf(Pose robot, Point spot, double heightMetres) {
        Point local = robot.then(lens.mount()).toLocal(spot);
        double above = heightMetres - lens.mountHeight();
        double along = local.x() * Math.cos(tilt) + above * Math.sin(tilt);
        Point pixel = new Point(
                lens.centreX() - lens.focalX() * local.y() / along,
                lens.centreY() - lens.focalY() * (above * Math.cos(tilt) - local.x() * Math.sin(tilt)) / along);
        return (along > 0
                        && pixel.x() >= 0
                        && pixel.y() >= 0
                        && pixel.x() <= lens.width() - 1
                        && pixel.y() <= lens.height() - 1)
                ? Optional.of(pixel)
                : Optional.empty();
    }

    /** Where on the map a pixel at some depth lies. */
    public Point locate(Pose robot, double column, double row, double metres) {
        return robot.then(lens.mount()).ahead(metres * lens.forward(row, tilt), metres * lens.left(column));
    }

    public double heightOf(double row, double metres) {
        return lens.mountHeight() + metres * lens.rise(row, tilt);
    }

    public boolean isTiltedTo(double radians) {
        return Math.abs(tilt - radians) < 0.03;
    }
}
