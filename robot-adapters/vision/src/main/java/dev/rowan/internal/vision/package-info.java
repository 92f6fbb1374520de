/** Finding and naming faces with OpenCV. */
@NullMarked
package dev.rowan.internal.vision;

import org.jspecify.annotations.NullMarked;
