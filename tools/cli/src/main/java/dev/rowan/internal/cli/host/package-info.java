/** What a command has of its machine: the terminal, folders and signals. */
@NullMarked
package dev.rowan.internal.cli.host;

import org.jspecify.annotations.NullMarked;
