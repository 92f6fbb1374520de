package dev.rowan.internal.sim;

import dev.rowan.internal.run.Lazy;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Lamp;
import dev.rowan.robot.Lens;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.function.Supplier;

/** A colour and depth camera 0.32 m up, with a view of 57 by 45 degrees, that tilts 30 degrees each way. The lamp sits on it. */
final class SimulatedCamera implements Camera, Lamp {
    private static final double MOST_TILT = Math.toRadians(30);
    private static final double TILT_RADIANS_PER_SECOND = Math.toRadians(60);
    private static final int COLOUR_SCALE = 4;
    private static final Lens LENS = new Lens(
            160,
            120,
            80 / Math.tan(Math.toRadians(28.5)),
            60 / Math.tan(Math.toRadians(22.5)),
            79.5,
            59.5,
            0.5,
            4,
            Pose.ORIGIN,
            0.32);

    private final Noise noise;
    private volatile Lighting lighting;
    private double tilt;
    private double wantedTilt;
    private volatile Supplier<Optional<Frame>> latest = Optional::empty;

    SimulatedCamera(World world, Noise noise) {
        lighting = new Lighting(world.light(), false);
        this.noise = noise;
    }

    /** Images are only rendered if someone looks. Each has its own seed, so looking changes nothing that follows. */
    void capture(Scene scene, Pose pose, long nanos, double elapsedSeconds) {
        double step = TILT_RADIANS_PER_SECOND * elapsedSeconds;
        tilt += Math.max(-step, Math.min(step, wantedTilt - tilt));
        double angle = tilt;
        long seed = noise.nextSeed();
        Lighting light = lighting;
        Lazy<BufferedImage> colour = new Lazy<>(
                () -> new RayImage(scene, LENS.scaled(COLOUR_SCALE), pose, angle, 40).picture(light, new Noise(seed)));
        latest = new Lazy<>(() -> Optional.of(new Frame(
                nanos,
                LENS,
                angle,
                measured(new RayImage(scene, LENS, pose, angle, 5).depths(), new Noise(seed)),
                colour)));
    }

    /** Adds a Kinect's axial noise, as Nguyen, Izadi and Lovell (2012) modelled it, and drops what is out of range. */
    private static float[] measured(float[] depths, Noise noise) {
        for (int i = 0; i < depths.length; i++) {
            float exact = depths[i];
            boolean inRange = exact >= LENS.nearMetres() && exact <= LENS.farMetres();
            depths[i] = inRange ? exact + noise.next() * (0.0012f + 0.0019f * (exact - 0.4f) * (exact - 0.4f)) : 0;
        }
        return depths;
    }

    @Override
    public boolean shine(boolean on) {
        lighting = new Lighting(lighting.ambient(), on);
        return true;
    }

    @Override
    public Optional<Frame> latest() {
        return latest.get();
    }

    @Override
    public double tilt(double radians) {
        wantedTilt = Math.max(-MOST_TILT, Math.min(MOST_TILT, radians));
        return wantedTilt;
    }
}
