/** Rowan's Java API: load a mission, tick its tree, and add nodes. */
@NullMarked
package dev.rowan.bt;

import org.jspecify.annotations.NullMarked;
