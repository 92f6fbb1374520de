package dev.rowan.internal.level;

import dev.rowan.internal.map.Vector;
import dev.rowan.robot.Lens;

/** A camera's geometry at one moment. Of the lens's mount only the position counts. */
public record Optics(Lens lens, Axes axes) {
    /** Metres along the optical axis at each pixel, with anything but a positive finite number where there is no reading. */
    @FunctionalInterface
    public interface Depths {
        double at(int column, int row);
    }

    /** The column and row that show a direction, and the depth of a point that is this far away. */
    Vector pixelOf(Vector direction) {
        Vector local = axes.local(direction);
        return new Vector(
                lens.centreX() + lens.focalX() * local.x() / local.z(),
                lens.centreY() + lens.focalY() * local.y() / local.z(),
                local.z());
    }

    boolean shows(Vector pixel) {
        return pixel.z() > 0
                && pixel.x() >= -0.5
                && pixel.y() >= -0.5
                && pixel.x() < lens.width() - 0.5
                && pixel.y() < lens.height() - 0.5;
    }

    Vector ray(double column, double row) {
        return axes.ray(lens, column, row);
    }

    boolean measures(double depth) {
        return depth >= lens.nearMetres() && depth <= lens.farMetres();
    }
}
