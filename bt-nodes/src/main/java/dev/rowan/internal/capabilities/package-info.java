/** The capabilities that only Rowan's own nodes call. The public ones are in {@code dev.rowan.robot}. */
@NullMarked
package dev.rowan.internal.capabilities;

import org.jspecify.annotations.NullMarked;
