/** Judges simulated searches by the simulator's truth. */
@NullMarked
package dev.rowan.internal.cli.scoring;

import org.jspecify.annotations.NullMarked;
