package dev.rowan.internal.vision;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Scalar;
import org.opencv.dnn.Dnn;
import org.opencv.dnn.Net;

/** An embedding network from a file that the user supplies. Like SFace, it takes 112 by 112 RGB pixels from 0 to 255. */
final class OnnxDescriber implements Describer {
    private static final int PIXELS = 112;
    /** Such networks are trained with the eyes 35 pixels apart, on row 52. */
    private static final double SPAN = 1.15;

    private static final double RAISE = 0.05;

    private final Net network;

    OnnxDescriber(Path model) {
        network = OpenCv.fromModel(model, "an ONNX embedding model for 112 by 112 RGB pixels", name -> {
            Net loaded = Dnn.readNetFromONNX(name);
            run(loaded, Mat.zeros(PIXELS, PIXELS, CvType.CV_8UC3));
            return loaded;
        });
    }

    @Override
    public float[] describe(Mat colour, Detection face) {
        return Describer.unit(run(network, face.moved(0, -RAISE).cutFrom(colour, SPAN, PIXELS)));
    }

    private static float[] run(Net network, Mat cut) {
        Mat input = Dnn.blobFromImage(cut, 1, cut.size(), new Scalar(0), true);
        network.setInput(input);
        Mat output = network.forward();
        float[] embedding = new float[(int) output.total()];
        Mat row = output.reshape(1, new int[] {1, embedding.length});
        row.get(0, 0, embedding);
        Stream.of(cut, input, output, row).forEach(Mat::release);
        return embedding;
    }

    @Override
    public double likeness(float[] seen, List<float[]> nearestFirst) {
        return Describer.dot(seen, nearestFirst.get(0));
    }

    @Override
    public double strangersLikeness() {
        return 0.1;
    }

    /** The cosine that OpenCV recommends for SFace. */
    @Override
    public double threshold() {
        return 0.363;
    }
}
