package dev.rowan.internal.vision;

import dev.rowan.internal.run.Lazy;
import java.util.ArrayList;
import java.util.List;
import org.opencv.core.Mat;
import org.opencv.core.MatOfInt;
import org.opencv.core.MatOfRect;
import org.opencv.core.Rect;
import org.opencv.objdetect.CascadeClassifier;

/** OpenCV's Haar cascade for frontal faces. The strength is the number of windows that agree. */
final class HaarDetector implements Detector {
    private final Lazy<CascadeClassifier> cascade =
            new Lazy<>(() -> OpenCv.cascade("haarcascade_frontalface_alt2.xml"));

    @Override
    public int smallestPixels() {
        return 24;
    }

    @Override
    public int stepDegrees() {
        return 15;
    }

    @Override
    public double leastStrength() {
        return 6;
    }

    @Override
    public List<Detection> detect(Mat colour) {
        MatOfRect boxes = new MatOfRect();
        MatOfInt votes = new MatOfInt();
        cascade.get().detectMultiScale2(colour, boxes, votes, 1.1, 1);
        List<Detection> found = new ArrayList<>();
        for (Rect box : boxes.toList()) {
            found.add(new Detection(
                    box.x + (box.width - 1) / 2.0,
                    box.y + (box.height - 1) / 2.0,
                    box.width,
                    0,
                    votes.get(found.size(), 0)[0]));
        }
        boxes.release();
        votes.release();
        return found;
    }
}
