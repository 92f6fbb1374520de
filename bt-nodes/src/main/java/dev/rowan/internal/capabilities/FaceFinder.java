package dev.rowan.internal.capabilities;

import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds faces in images. Unlike the other capabilities this is slow, so call it in the background. */
public interface FaceFinder {
    /** A face's centre and width in pixels, and whose it is, if that is known. */
    record Face(double x, double y, double size, @Nullable String name) {}

    /**
     * Finds the faces in an image.
     *
     * @param smallestPixels the width of the smallest face to look for. The time falls with its square
     * @param anyWayUp whether to look for sideways and upside-down faces too. Those must not be in a corner
     */
    List<Face> find(BufferedImage image, double smallestPixels, boolean anyWayUp);
}
