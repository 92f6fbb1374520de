package dev.rowan.internal.vision;

import dev.rowan.internal.run.Lazy;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import nu.pattern.OpenCV;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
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
}
