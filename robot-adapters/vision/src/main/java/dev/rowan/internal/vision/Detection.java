package dev.rowan.internal.vision;

import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/**
 * Where a face is in a picture, in pixels.
 *
 * @param degrees how far the picture must be turned anticlockwise for the face to be upright
 * @param strength higher for a surer detection, on the detector's own scale
 */
record Detection(double x, double y, double size, double degrees, double strength) {
    boolean overlaps(Detection other) {
        return Math.hypot(x - other.x, y - other.y) < 0.55 * Math.max(size, other.size);
    }

    /** The same face, moved to its own right and down by shares of its size. */
    Detection moved(double right, double down) {
        Point to = new Pose(x, y, Math.toRadians(degrees)).ahead(right * size, down * size);
        return new Detection(to.x(), to.y(), size, degrees, strength);
    }

    /** The face upright and centred in a square, which spans the given multiple of its size. The caller releases it. */
    Mat cutFrom(Mat picture, double span, int pixels) {
        double scale = pixels / (span * size);
        Mat source = new Mat();
        // Shrinking by more than half in one step would skip pixels.
        double shrink = Math.min(1, 1.5 * scale);
        Imgproc.resize(picture, source, new Size(), shrink, shrink, Imgproc.INTER_AREA);
        Mat cut = OpenCv.turned(
                source,
                (x + 0.5) * shrink - 0.5,
                (y + 0.5) * shrink - 0.5,
                degrees,
                scale / shrink,
                new Size(pixels, pixels));
        source.release();
        return cut;
    }
}
