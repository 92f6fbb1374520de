/** A robot's names, messages, clock and frames. */
@NullMarked
package dev.rowan.internal.ros.graph;

import org.jspecify.annotations.NullMarked;
