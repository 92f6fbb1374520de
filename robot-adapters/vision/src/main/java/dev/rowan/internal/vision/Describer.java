package dev.rowan.internal.vision;

import java.util.List;
import org.opencv.core.Mat;

/** Turns a face into a vector of length one, and compares such vectors. Not safe for several threads. */
interface Describer {
    float[] describe(Mat colour, Detection face);

    /** How much a face looks like one person's photos, up to 1. */
    double likeness(float[] seen, List<float[]> nearestFirst);

    /** The usual likeness of a face to somebody else's photos. */
    double strangersLikeness();

    /** The likeness from which a face is named. */
    double threshold();

    static float[] unit(float[] vector) {
        double length = Math.max(1e-12, Math.sqrt(dot(vector, vector)));
        for (int i = 0; i < vector.length; i++) {
            vector[i] = (float) (vector[i] / length);
        }
        return vector;
    }

    static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
