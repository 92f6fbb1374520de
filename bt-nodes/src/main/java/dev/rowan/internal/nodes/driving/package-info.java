/** Nodes that move the base. */
@NullMarked
package dev.rowan.internal.nodes.driving;

import org.jspecify.annotations.NullMarked;
