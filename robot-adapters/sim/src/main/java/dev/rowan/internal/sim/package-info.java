/** A simulated robot in a simulated home. Its ground truth is for scoring and drawing only. */
@NullMarked
package dev.rowan.internal.sim;

import org.jspecify.annotations.NullMarked;
