/** The robot's nodes, and what they share. */
@NullMarked
package dev.rowan.internal.nodes;

import org.jspecify.annotations.NullMarked;
