/** The rowan command. */
@NullMarked
package dev.rowan.internal.cli;

import org.jspecify.annotations.NullMarked;
