package dev.rowan.internal.vision;

import java.util.List;
import org.opencv.core.Mat;

/** Finds upright faces. Not safe for several threads. */
interface Detector {
    /** The width in pixels from which it finds faces well. */
    int smallestPixels();

    /** How far apart the rotations of a picture may be, for no face to fall between two. */
    int stepDegrees();

    /** The strength that a face must reach over all rotations together. */
    double leastStrength();

    List<Detection> detect(Mat colour);
}
