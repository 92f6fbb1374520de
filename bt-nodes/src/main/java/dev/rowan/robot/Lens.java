package dev.rowan.robot;

/**
 * A depth image's pinhole geometry, in pixels, and the camera's place on the base.
 *
 * @param nearMetres the least depth that it measures
 * @param farMetres the greatest
 */
public record Lens(
        int width,
        int height,
        double focalX,
        double focalY,
        double centreX,
        double centreY,
        double nearMetres,
        double farMetres,
        Pose mount,
        double mountHeight) {

    /** How far to the left a column looks, for each metre of depth. */
    public double left(double column) {
        return (centreX - column) / focalX;
    }

    /** How far forward over the floor a row looks, for each metre of depth. */
    public double forward(double row, double tilt) {
        return Math.cos(tilt) - (centreY - row) / focalY * Math.sin(tilt);
    }

    /** How far up from the camera a row looks, for each metre of depth. */
    public double rise(double row, double tilt) {
        return Math.sin(tilt) + (centreY - row) / focalY * Math.cos(tilt);
    }

    /** The same view with more or fewer pixels. */
    public Lens scaled(double factor) {
        return new Lens(
                (int) Math.round(width * factor),
                (int) Math.round(height * factor),
                focalX * factor,
                focalY * factor,
                (centreX + 0.5) * factor - 0.5,
                (centreY + 0.5) * factor - 0.5,
                nearMetres,
                farMetres,
                mount,
                mountHeight);
    }
}
