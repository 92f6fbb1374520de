/** The capabilities that nodes call. A robot, simulated or real, implements those it has. No method blocks. */
@NullMarked
package dev.rowan.internal.robot;

import org.jspecify.annotations.NullMarked;
