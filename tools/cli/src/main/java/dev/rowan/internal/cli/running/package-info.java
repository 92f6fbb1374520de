/** Runs missions on a robot: one by itself, or a database's tasks. */
@NullMarked
package dev.rowan.internal.cli.running;

import org.jspecify.annotations.NullMarked;
