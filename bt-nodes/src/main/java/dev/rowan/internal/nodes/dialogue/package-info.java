/** Nodes that speak and listen. */
@NullMarked
package dev.rowan.internal.nodes.dialogue;

import org.jspecify.annotations.NullMarked;
