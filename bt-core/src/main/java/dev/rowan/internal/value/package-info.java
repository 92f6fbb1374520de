/** Blackboard values and their conversions. */
@NullMarked
package dev.rowan.internal.value;

import org.jspecify.annotations.NullMarked;
