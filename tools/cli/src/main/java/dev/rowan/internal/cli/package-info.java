/** The entry point, which lists the commands and turns errors into messages. */
@NullMarked
package dev.rowan.internal.cli;

import org.jspecify.annotations.NullMarked;
