/** Finds cylinders, rings, portraits and floor markers in the camera's images, and reads gestures. */
@NullMarked
package dev.rowan.internal.objects;

import org.jspecify.annotations.NullMarked;
