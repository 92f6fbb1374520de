package dev.rowan.bt;

/** What a node is doing, or how its last tick ended. */
public enum Status {
    /** Not started, or reset by its parent. A tick never returns this. */
    IDLE,
    RUNNING,
    SUCCESS,
    FAILURE,
    /** Not executed, because a precondition said so. Parents carry on as if the node were absent. */
    SKIPPED;

    /** Whether this is {@code SUCCESS} or {@code FAILURE}. */
    public boolean isCompleted() {
        return this == SUCCESS || this == FAILURE;
    }
}
