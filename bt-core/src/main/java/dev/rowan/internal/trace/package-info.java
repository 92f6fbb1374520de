/** The record of a run: its events, the state that they add up to, the file format, and the debugger. */
@NullMarked
package dev.rowan.internal.trace;

import org.jspecify.annotations.NullMarked;
