/** A running tree: its nodes' bindings, guards, timers and checkpoints. */
@NullMarked
package dev.rowan.internal.engine;

import org.jspecify.annotations.NullMarked;
