package dev.rowan.internal.level;

import dev.rowan.robot.Camera;
import dev.rowan.robot.Frame;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Another camera's frames, at the size that perception takes and with the floor fitted. */
public final class LevelledCamera implements Camera {
    private final Camera camera;
    private final Levelling levelling = new Levelling();
    private @Nullable Frame latest;

    public LevelledCamera(Camera camera) {
        this.camera = camera;
    }

    @Override
    public synchronized Optional<Frame> latest() {
        return camera.latest().map(frame -> {
            if (latest == null || latest.nanos() != frame.nanos()) {
                Optics view = new Optics(
                        frame.lens(), Axes.upright(frame.lens().mount().yaw(), frame.tilt()));
                latest = levelling.frame(
                        frame.nanos(), view, frame::depthAt, new Levelling.Picture(view, frame.colour()));
            }
            return latest;
        });
    }

    @Override
    public double tilt(double radians) {
        return camera.tilt(radians);
    }
}
