/** What the sensors show beyond the map: obstacles, their likeness to a body, and faces. */
@NullMarked
package dev.rowan.internal.perception;

import org.jspecify.annotations.NullMarked;
