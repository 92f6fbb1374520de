package dev.rowan.internal.vision;

import dev.rowan.internal.robot.FaceFinder;
import dev.rowan.internal.run.Lazy;
import java.awt.image.BufferedImage;
import java.util.List;
import org.opencv.core.Mat;
import org.opencv.core.MatOfRect;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import org.opencv.objdetect.CascadeClassifier;

/** Finds faces with a Haar cascade. */
public final class HaarFaces implements FaceFinder {
    private final Lazy<CascadeClassifier> cascade =
            new Lazy<>(() -> OpenCv.cascade("haarcascade_frontalface_alt2.xml"));

    @Override
    public synchronized List<Face> find(BufferedImage image, boolean anyWayUp) {
        Mat grey = OpenCv.colour(image);
        Imgproc.cvtColor(grey, grey, Imgproc.COLOR_BGR2GRAY);
        double scale = 96.0 / Math.max(image.getWidth(), image.getHeight());
        Imgproc.resize(grey, grey, new Size(), scale, scale, Imgproc.INTER_AREA);
        MatOfRect found = new MatOfRect();
        cascade.get().detectMultiScale(grey, found, 1.1, 3);
        return found.toList().stream()
                .map(r ->
                        new Face((r.x + r.width / 2.0) / scale, (r.y + r.height / 2.0) / scale, r.width / scale, null))
                .toList();
    }
}
