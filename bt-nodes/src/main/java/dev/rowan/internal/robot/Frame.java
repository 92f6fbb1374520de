package dev.rowan.internal.robot;

import dev.rowan.internal.map.Point;
import dev.rowan.internal.map.Pose;
import java.awt.image.BufferedImage;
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
