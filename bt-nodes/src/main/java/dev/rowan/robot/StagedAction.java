package dev.rowan.robot;

import dev.rowan.bt.Action;
import dev.rowan.bt.Clock;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.Status;
import dev.rowan.internal.capabilities.Readiness;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.perception.SensorFeed;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.socket.Socket;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An action made of a few waits in a row: for background work, for the robot, or for a condition. Each wait names
 * what comes next, and a halt cancels whatever the robot is doing for this node at the time.
 *
 * <p>If its type needs the {@link Camera} or the {@link Laser}, a robot that has switched them off leaves its dock first.
 */
public abstract class StagedAction extends Action {
    private static final double ASK_AGAIN_SECONDS = 1.2;
    private static final double FITTING_FRAME_SECONDS = 5;

    private final NodeSetup setup;
    private Supplier<Status> stage = () -> Status.FAILURE;
    private @Nullable Activity activity;
    private boolean waking;

    /** For a node that declares itself with {@link dev.rowan.bt.Declare}. */
    protected StagedAction() {
        this(Socket.current());
    }

    protected StagedAction(NodeSetup setup) {
        super(setup);
        this.setup = setup;
    }

    /** Goes on with the given step, on each tick from the next one. */
    protected final Status poll(Supplier<Status> step) {
        stage = step;
        return Status.RUNNING;
    }

    /** Computes on another thread. The simulator's clock waits for that, so do not use it to wait for the network. */
    protected final <T> Status compute(Callable<T> work, Function<T, Status> next) {
        Background.Job<T> job = Site.of(setup)
                .findService(Background.class)
                .orElse(Background.UNPACED)
                .start(work);
        return poll(() -> job.isDone() ? next.apply(job.result()) : Status.RUNNING);
    }

    /** Waits for the robot, and ends as it does. */
    protected final Status await(Activity started) {
        return await(started, () -> Status.SUCCESS);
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
        return poll(() -> {
            Optional<Frame> fresh = camera.latest().filter(frame -> frame.nanos() > asked);
            if (fresh.filter(frame -> Double.isNaN(tilt) || frame.isTiltedTo(tilt))
                    .isPresent()) {
                return next.apply(fresh.get());
            }
            // A motion that was ending on another thread may have had the last word.
            if (fresh.filter(frame -> frame.nanos() - asked > ASK_AGAIN_SECONDS * 1e9)
                    .isPresent()) {
                tiltRadians.ifPresent(camera::tilt);
            }
            if (fresh.filter(frame -> frame.nanos() - asked > FITTING_FRAME_SECONDS * 1e9)
                    .isPresent()) {
                return fail(
                        "the camera did not tilt as it was asked to; check its motor, or write 'tilt: none' in the profile");
            }
            return clock.nanos() - asked > SensorFeed.MOTION_PATIENCE_SECONDS * 1e9
                    ? fail(SensorFeed.silence("camera"))
                    : Status.RUNNING;
        });
    }

    /** Called on each tick before the current stage, for what goes on throughout. */
    protected void meanwhile() {}

    /** Called once when the action ends, however it ends. */
    protected void release() {}

    /** Called in the first tick, even if the robot then fails to wake. Outputs that are always written are set here. */
    protected void preset() {}

    /** Starts the first stage. */
    protected abstract Status begin();

    @Override
    protected final Status onStart() {
        preset();
        List<Class<?>> needs = Site.of(setup).type().services();
        Readiness robot = Site.of(setup).findService(Readiness.class).orElse(Readiness.ALWAYS);
        waking = robot.isAsleep()
                && (needs.contains(Camera.class)
                        || needs.contains(Laser.class)
                        || (needs.contains(Localizer.class) && !robot.isPlaced()));
        return ended(waking ? await(robot.wake(), this::beginAwake) : begin());
    }

    private Status beginAwake() {
        waking = false;
        return begin();
    }

    @Override
    protected final Status onRunning() {
        if (!waking) {
            meanwhile();
        }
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
        if (!waking) {
            release();
        }
    }
}
