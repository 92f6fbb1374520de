package dev.rowan.internal.schedule;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Starts a mission each time that a condition on the robot becomes true, such as a pressed bumper. */
public final class LocalTrigger {
    private final String cause;
    private final BooleanSupplier condition;
    private final String mission;
    private final int priority;
    private final Task.Kind kind;
    private boolean held;

    public LocalTrigger(String cause, BooleanSupplier condition, String mission, int priority, Task.Kind kind) {
        this.kind = kind;
        this.cause = cause;
        this.condition = condition;
        this.mission = mission;
        this.priority = priority;
    }

    /** The new task, unless the same mission is under way already. */
    Optional<Task> fire(TaskSource source, Predicate<String> underWay) {
        boolean before = held;
        held = condition.getAsBoolean();
        return (held && !before && !underWay.test(mission))
                ? Optional.of(source.startLocal(mission, priority, cause, kind))
                : Optional.empty();
    }
}
