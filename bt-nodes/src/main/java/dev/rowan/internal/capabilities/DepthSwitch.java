package dev.rowan.internal.capabilities;

/** Leaves the depth camera out of obstacle avoidance. Only the baseline wants this, and only the simulator obeys. */
@FunctionalInterface
public interface DepthSwitch {
    void ignoreDepth(boolean ignore);
}
