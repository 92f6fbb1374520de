package dev.rowan.internal.sim;

import dev.rowan.internal.map.Vector;
import dev.rowan.internal.sim.shapes.Shape;
import dev.rowan.robot.Laser;
import dev.rowan.robot.Pose;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A scanner 0.32 m up that sweeps 240 degrees and reaches 5.6 m. */
final class SimulatedLaser implements Laser {
    private static final int BEAMS = 241;
    private static final double HEIGHT = 0.32;
    private static final double RANGE = 5.6;

    private final Noise noise;
    private volatile @Nullable Scan latest;

    SimulatedLaser(Noise noise) {
        this.noise = noise;
    }

    void sweep(Scene scene, Pose pose, long nanos) {
        Scan scan = new Scan(nanos, Pose.ORIGIN, HEIGHT, Math.toRadians(-120), Math.toRadians(1), new float[BEAMS]);
        Vector origin = new Vector(pose.x(), pose.y(), HEIGHT);
        List<Shape> near = scene.shapes().stream()
                .filter(shape ->
                        shape.bottom() < HEIGHT && shape.centre().minus(origin).length() < RANGE + shape.reach())
                .toList();
        for (int beam = 0; beam < BEAMS; beam++) {
            double heading = pose.yaw() + scan.bearing(beam);
            Vector direction = new Vector(Math.cos(heading), Math.sin(heading), 0);
            double range = scene.toWall(pose.position(), heading, RANGE);
            for (Shape shape : near) {
                range = Math.min(range, shape.hit(origin, direction));
            }
            scan.ranges()[beam] =
                    range >= RANGE ? Float.POSITIVE_INFINITY : (float) (range + noise.next() * (0.008 + 0.003 * range));
        }
        latest = scan;
    }

    @Override
    public Optional<Scan> latest() {
        return Optional.ofNullable(latest);
    }
}
