package dev.rowan.internal.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.run.Reporter;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A task that this robot holds. It stays this robot's until it is finished, handed back or revoked. No method blocks. */
public interface Task extends Reporter {
    /** The final states that a robot can give a task. */
    enum Ending {
        SUCCEEDED,
        FAILED,
        REJECTED
    }

    /** Where a task comes from, and how it stands to alarms. */
    enum Kind {
        QUEUED,
        ALARM,
        /** Set by the robot itself. */
        OWN,
        /** Set by the robot itself, and giving way to any alarm whatever the priorities, as routine charging does. */
        DEFERRING
    }

    /**
     * What was asked for.
     *
     * @param label how people refer to it, such as "task 12"
     * @param checkpoint where an earlier attempt got to, or a missing node
     */
    record Order(
            String label,
            String mission,
            Map<String, Object> parameters,
            int priority,
            JsonNode checkpoint,
            Kind kind) {
        public boolean local() {
            return kind == Kind.OWN || kind == Kind.DEFERRING;
        }
    }

    Order order();

    /** Why the task is no longer this robot's, if it is not. */
    Optional<String> revocation();

    /** Stores a checkpoint. The answer turns true once it would survive a crash. */
    BooleanSupplier save(JsonNode checkpoint);

    void finish(Ending ending, @Nullable String reason);

    /** Lets go of the task, so that any robot can go on from its last checkpoint. */
    void handBack();
}
