package dev.rowan.internal.schedule;

import dev.rowan.internal.load.LoadedMission;
import java.util.Map;
import java.util.Optional;

/** Where a robot's tasks and facts come from. It wakes the scheduler when anything changes, and no method blocks. */
public interface TaskSource {
    /** Says which missions this robot can run, and what is wrong with any file. */
    void offer(Map<String, LoadedMission> missions, Map<String, String> problems);

    /** A task that was taken for this robot. It outranks those that the robot already holds. */
    Optional<Task> poll();

    /** A task that the robot sets itself. It starts even while the source is out of reach. */
    Task startLocal(String mission, int priority, String cause, Task.Kind kind);

    /** Says which follow-up the robot is running, if any. That is no task, so the source would not know of it otherwise. */
    default void followingUp(Optional<String> mission) {}

    boolean isStopped();

    /** Whether a task that is handed back would reach the queue now. */
    boolean isConnected();

    /** The latest facts. The same object is returned for as long as they have not changed. */
    Map<String, Object> facts();
}
