/** Explores every run of a mission on the real engine. */
@NullMarked
package dev.rowan.internal.verify;

import org.jspecify.annotations.NullMarked;
