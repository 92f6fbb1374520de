/** Turns what a camera sees, however it is mounted, into level frames over a floor at height zero. */
@NullMarked
package dev.rowan.internal.level;

import org.jspecify.annotations.NullMarked;
