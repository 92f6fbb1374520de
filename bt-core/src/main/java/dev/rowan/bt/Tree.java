package dev.rowan.bt;

/** One run of a mission. Only Rowan implements this. */
public interface Tree {
    /**
     * Ticks the root once. After it has completed, the next tick starts it afresh.
     *
     * @throws NodeException if a node throws. Everything that was running has been halted by then
     */
    Status tick();

    /** Ticks in real time until the root is no longer running. An interrupt halts the tree. */
    Status run() throws InterruptedException;

    /** Halts every running node. */
    void halt();

    Blackboard blackboard();
}
