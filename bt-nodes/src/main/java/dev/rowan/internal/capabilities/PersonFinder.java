package dev.rowan.internal.capabilities;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;

/** Finds people in colour images. This is slow, so call it in the background. */
public interface PersonFinder {
    /** The least score that counts as a person. */
    double SURE = 0.31;

    /** For a robot whose detector could not be loaded. */
    PersonFinder NONE = new PersonFinder() {
        @Override
        public List<Figure> find(BufferedImage image, double leastScore) {
            return List.of();
        }

        @Override
        public boolean works() {
            return false;
        }
    };

    /** The parts of a body that a figure has joints for. */
    enum Part {
        HEAD,
        SHOULDER,
        ARM,
        HIP,
        KNEE,
        ANKLE
    }

    /** A point of a body in pixels, with a score from 0 to 1 that is low if it is hidden. */
    record Joint(Part part, double x, double y, double score) {}

    /** Someone in a picture, with a score from 0 to 1 and the pixels that they cover. */
    record Figure(double score, Rectangle2D box, List<Joint> joints) {}

    /** The people who reach a score, the surest first. */
    List<Figure> find(BufferedImage image, double leastScore);

    /** False if finding nobody says nothing. */
    default boolean works() {
        return true;
    }
}
