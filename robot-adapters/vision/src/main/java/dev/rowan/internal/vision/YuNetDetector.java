package dev.rowan.internal.vision;

import dev.rowan.robot.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.objdetect.FaceDetectorYN;

/** The YuNet network, from a file that the user supplies. It places a face by its eyes and mouth. */
final class YuNetDetector implements Detector {
    private final FaceDetectorYN network;

    YuNetDetector(Path model) {
        network = OpenCv.fromModel(model, "a YuNet model (2023mar or later)", name -> {
            FaceDetectorYN loaded = FaceDetectorYN.create(name, "", new Size(64, 64), 0.8f);
            loaded.detect(Mat.zeros(64, 64, CvType.CV_8UC3), new Mat());
            return loaded;
        });
    }

    @Override
    public int smallestPixels() {
        return 32;
    }

    @Override
    public int stepDegrees() {
        return 45;
    }

    @Override
    public double leastStrength() {
        return 0.85;
    }

    @Override
    public List<Detection> detect(Mat colour) {
        Mat rows = new Mat();
        network.setInputSize(colour.size());
        network.detect(colour, rows);
        List<Detection> found = new ArrayList<>();
        for (int row = 0; row < rows.rows(); row++) {
            // A box, then x and y of both eyes, the nose and both corners of the mouth, and then the score.
            float[] face = new float[15];
            rows.get(row, 0, face);
            Point eyes = new Point((face[4] + face[6]) / 2, (face[5] + face[7]) / 2);
            Point mouth = new Point((face[10] + face[12]) / 2, (face[11] + face[13]) / 2);
            Point centre = eyes.towards(mouth, 0.25);
            found.add(new Detection(
                    centre.x(),
                    centre.y(),
                    2.4 * eyes.distanceTo(mouth),
                    Math.toDegrees(Math.atan2(face[7] - face[5], face[6] - face[4])),
                    face[14]));
        }
        rows.release();
        return found;
    }
}
