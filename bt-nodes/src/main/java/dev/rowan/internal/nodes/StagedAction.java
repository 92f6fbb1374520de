package dev.rowan.internal.nodes;

import dev.rowan.bt.Action;
import dev.rowan.bt.Clock;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.Status;
import dev.rowan.internal.robot.Activity;
import dev.rowan.internal.robot.Camera;
import dev.rowan.internal.robot.Frame;
import dev.rowan.internal.run.Background;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An action made of a few waits in a row: for background work, for the robot, or for a condition. Each wait names
 * what comes next, and a halt cancels whatever the robot is doing for this node at the time.
 */
public abstract class StagedAction extends Action {
    private final NodeSetup setup;
    private Supplier<Status> stage = () -> Status.FAILURE;
    private @Nullable Activity activity;

    protected StagedAction(NodeSetup setup) {
        super(setup);
        this.setup = setup;
    }

    /** Goes on with the given step, on each tick from the next one. */
    protected final Status poll(Supplier<Status> step) {
        stage = step;
        return Status.RUNNING;
    }

    /** Computes in the background. The type must declare that it needs {@link Background}. */
    protected final <T> Status compute(Callable<T> work, Function<T, Status> next) {
        Background.Job<T> job = setup.service(Background.class).start(work);
        return poll(() -> job.isDone() ? next.apply(job.result()) : Status.RUNNING);
    }

    /** Waits for the robot, and fails with its reason if it does. */
    protected final Status await(Activity started, Supplier<Status> next) {
        return await(started, next, this::fail);
    }

    protected final Status await(Activity started, Supplier<Status> next, Function<String, Status> onFailure) {
        activity = started;
        return poll(() -> started.isRunning()
                ? Status.RUNNING
                : started.failure().map(onFailure).orElseGet(next));
    }

    /** Tilts the camera, and waits for a frame that was taken after now and at that tilt. */
    protected final Status awaitFrame(OptionalDouble tiltRadians, Function<Frame, Status> next) {
        Camera camera = setup.service(Camera.class);
        Clock clock = setup.service(Clock.class);
        long asked = clock.nanos();
        double tilt = tiltRadians.isPresent() ? camera.tilt(tiltRadians.getAsDouble()) : Double.NaN;
        return poll(() -> camera.latest()
                .filter(frame -> frame.nanos() > asked && (Double.isNaN(tilt) || frame.isTiltedTo(tilt)))
                .map(next)
                .orElseGet(() -> clock.nanos() - asked > 5e9
                        ? fail("the camera gave no fitting image within 5 s; check the sensor")
                        : Status.RUNNING));
    }

    /** Called on each tick before the current stage, for what goes on throughout. */
    protected void meanwhile() {}

    /** Called once when the action ends, however it ends. */
    protected void release() {}

    /** Starts the first stage. */
    protected abstract Status begin();

    @Override
    protected final Status onStart() {
        return ended(begin());
    }

    @Override
    protected final Status onRunning() {
        meanwhile();
        return ended(stage.get());
    }

    private Status ended(Status result) {
        if (result != Status.RUNNING) {
            onStop();
        }
        return result;
    }

    @Override
    protected final void onStop() {
        if (activity != null) {
            activity.cancel();
            activity = null;
        }
        release();
    }
}
