/** Nodes that find objects, go to them, use the arm and read gestures. */
@NullMarked
package dev.rowan.internal.nodes.handling;

import org.jspecify.annotations.NullMarked;
