package dev.rowan.robot;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Something that a robot was asked to do. Cancelling affects this one only, never whatever has taken its place. */
public final class Activity {
    private record Ending(boolean succeeded, String reason) {}

    private final AtomicReference<Ending> ending = new AtomicReference<>();
    private final Consumer<Activity> onCancel;

    /** The argument stops the work. It is called at most once, on the thread that cancels, and must not block. */
    public Activity(Consumer<Activity> onCancel) {
        this.onCancel = onCancel;
    }

    public static Activity failed(String reason) {
        Activity activity = new Activity(unused -> {});
        activity.fail(reason);
        return activity;
    }

    public void succeed() {
        ending.compareAndSet(null, new Ending(true, ""));
    }

    public void fail(String reason) {
        ending.compareAndSet(null, new Ending(false, reason));
    }

    public void cancel() {
        if (ending.compareAndSet(null, new Ending(false, "it was cancelled"))) {
            onCancel.accept(this);
        }
    }

    public boolean isRunning() {
        return ending.get() == null;
    }

    /** Why it failed, if it has. */
    public Optional<String> failure() {
        return Optional.ofNullable(ending.get()).filter(end -> !end.succeeded()).map(Ending::reason);
    }
}
