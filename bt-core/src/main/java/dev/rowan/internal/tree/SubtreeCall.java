package dev.rowan.internal.tree;

import java.util.Map;

/**
 * How a subtree's blackboard connects to its caller's.
 *
 * @param remaps the caller's key for each of the subtree's keys
 * @param shared whether the subtree simply uses the caller's blackboard, as format 3 allows
 */
public record SubtreeCall(
        Map<String, String> remaps, Map<String, String> literals, boolean autoremap, boolean shared) {}
