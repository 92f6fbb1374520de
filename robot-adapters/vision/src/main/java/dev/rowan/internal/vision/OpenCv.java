package dev.rowan.internal.vision;

import dev.rowan.internal.run.Lazy;
import dev.rowan.internal.text.BadInput;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import nu.pattern.OpenCV;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import org.opencv.objdetect.CascadeClassifier;

/** Loads the native library, on first use only, and moves pictures into it. */
final class OpenCv {
    private static final Lazy<Boolean> LOADED = new Lazy<>(() -> {
        OpenCV.loadLocally();
        // The pictures are small, and one thread gives the same result every time.
        Core.setNumThreads(1);
        return true;
    });

    private OpenCv() {}

    static void load() {
        LOADED.get();
    }

    static CascadeClassifier cascade(String name) {
        load();
        try (InputStream in = Objects.requireNonNull(OpenCv.class.getResourceAsStream(name), name)) {
            Path file = Files.createTempFile("rowan-cascade", ".xml");
            try {
                Files.write(file, in.readAllBytes());
                return new CascadeClassifier(file.toString());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Three channels, in OpenCV's order of blue, green and red. The caller releases it. */
    static Mat colour(BufferedImage image) {
        load();
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        byte[] bytes = new byte[3 * pixels.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (pixels[i / 3] >> (8 * (i % 3)));
        }
        Mat mat = new Mat(image.getHeight(), image.getWidth(), CvType.CV_8UC3);
        mat.put(0, 0, bytes);
        return mat;
    }

    /** A picture of the given size, centred on a point of the source, and turned anticlockwise. The caller releases it. */
    static Mat turned(Mat source, double x, double y, double degrees, double scale, Size size) {
        Mat motion = Imgproc.getRotationMatrix2D(new org.opencv.core.Point(x, y), degrees, scale);
        motion.put(0, 2, motion.get(0, 2)[0] + (size.width - 1) / 2 - x);
        motion.put(1, 2, motion.get(1, 2)[0] + (size.height - 1) / 2 - y);
        Mat turned = new Mat();
        Imgproc.warpAffine(source, turned, motion, size, Imgproc.INTER_LINEAR, Core.BORDER_REPLICATE);
        motion.release();
        return turned;
    }

    /** Loads a user's network. The loader should run it once too, so that a wrong model is refused at the start. */
    static <T> T fromModel(Path file, String expected, Function<String, T> loader) {
        if (!Files.isRegularFile(file)) {
            throw new BadInput(file + ": no such file; check the path");
        }
        load();
        try {
            return loader.apply(file.toString());
        } catch (Exception e) {
            // OpenCV throws a plain Exception, undeclared, for errors that are not its own.
            throw new BadInput(file + ": OpenCV cannot run this as " + expected + "; check the file", e);
        }
    }
}
