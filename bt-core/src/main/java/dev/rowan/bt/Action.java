package dev.rowan.bt;

/** A leaf that takes time: it starts work elsewhere, and looks at it on each tick until it ends or is halted. */
public abstract class Action extends Node {
    private boolean started;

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
        started = result == Status.RUNNING;
        return result;
    }

    private Status start() {
        if (status() == Status.RUNNING && !site.type().isSafeToRepeat()) {
            return fail("it was interrupted, and is not safe to repeat");
        }
        started = true;
        markRunning();
        return onStart();
    }

    @Override
    protected final void onHalt() {
        if (started) {
            started = false;
            onStop();
        }
    }
}
