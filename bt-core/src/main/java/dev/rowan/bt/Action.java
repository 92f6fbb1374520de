package dev.rowan.bt;

import dev.rowan.internal.socket.Socket;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A leaf that takes time: it starts work elsewhere, and looks at it on each tick until it ends or is halted. */
public abstract class Action extends Node {
    private boolean started;
    private @Nullable BooleanSupplier recorded;

    /** For a node that declares itself with {@link Declare}. */
    protected Action() {
        this(Socket.current());
    }

    protected Action(NodeSetup setup) {
        super(setup);
    }

    /** Starts the work. After a mission resumes from a checkpoint, an interrupted action starts again. */
    protected abstract Status onStart();

    /** Looks at the work, on each tick after {@link #onStart} returned {@code RUNNING}. */
    protected abstract Status onRunning();

    /** Stops the work. Also called if {@link #onStart} or {@link #onRunning} throws. */
    protected abstract void onStop();

    @Override
    protected final Status onTick() {
        Status result = started ? onRunning() : start();
        started &= result == Status.RUNNING;
        return result;
    }

    private Status start() {
        if (!site.type().isSafeToRepeat()) {
            if (recorded == null && status() == Status.RUNNING) {
                return fail("it was interrupted, and is not safe to repeat");
            }
            // A checkpoint must say that it is running before it does anything, or a crash could have it done twice.
            recorded = recorded == null ? site.recordAhead() : recorded;
            if (!recorded.getAsBoolean()) {
                return Status.RUNNING;
            }
            recorded = null;
        }
        started = true;
        markRunning();
        return onStart();
    }

    @Override
    protected final void onHalt() {
        recorded = null;
        if (started) {
            started = false;
            onStop();
        }
    }
}
