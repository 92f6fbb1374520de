/** What rays and the robot can hit, and how it looks. */
@NullMarked
package dev.rowan.internal.sim.shapes;

import org.jspecify.annotations.NullMarked;
