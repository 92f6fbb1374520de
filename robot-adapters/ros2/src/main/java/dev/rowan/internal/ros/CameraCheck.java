package dev.rowan.internal.ros;

import dev.rowan.internal.ros.devices.ImageStream;
import dev.rowan.internal.ros.devices.RosCamera;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Role;
import java.util.List;
import java.util.Locale;

/** Measures whether a camera's images are fit for a search. */
final class CameraCheck {
    private static final double MEASURE_SECONDS = 4;
    private static final double LATEST_SECONDS = 0.8;
    private static final double LEAST_PER_SECOND = 0.8;

    private CameraCheck() {}

    /** It takes a few seconds. */
    static List<Doctor.Finding> of(RosCamera camera) {
        Graph.waitFor(MEASURE_SECONDS, () -> false);
        boolean paired = camera.latest().isPresent();
        return List.of(
                new Doctor.Finding(
                        "camera",
                        paired,
                        false,
                        paired
                                ? "depth and colour are paired"
                                : "no depth and colour image are within 0.6 s of each other",
                        "synchronise the two streams"),
                images(camera),
                floor(camera));
    }

    private static Doctor.Finding images(RosCamera camera) {
        String fix =
                "install image_transport_plugins on the robot, lower the camera's resolution, or run Rowan on the robot; check that the robot's computers agree on the time";
        double bits =
                camera.flow(Role.COLOUR).map(ImageStream.Flow::bitsPerSecond).orElse(0.0);
        return camera.flow(Role.DEPTH)
                .map(depth -> new Doctor.Finding(
                        "images",
                        depth.delaySeconds() <= LATEST_SECONDS && depth.perSecond() >= LEAST_PER_SECOND,
                        true,
                        String.format(
                                Locale.ROOT,
                                "%s: %.1f a second, %.2f s late, %.1f Mbit/s with colour",
                                depth.topic(),
                                depth.perSecond(),
                                Math.max(0, depth.delaySeconds()),
                                (bits + depth.bitsPerSecond()) / 1e6),
                        fix))
                .orElse(new Doctor.Finding("images", false, true, "depth images have stopped coming", fix));
    }

    private static Doctor.Finding floor(RosCamera camera) {
        return new Doctor.Finding(
                "floor",
                camera.misfit().isPresent(),
                false,
                camera.misfit()
                        .map(misfit -> String.format(
                                Locale.ROOT,
                                "%.1f degrees and %.0f mm from where TF has it, which is allowed for",
                                misfit.degrees(),
                                Math.abs(1000 * misfit.metres())))
                        .orElse("no floor is seen within 5 degrees and 4 cm of where TF has it"),
                "face the robot towards 2 m of bare floor and ask again; if that does not help, correct the camera's mount in the robot's description");
    }
}
