/** One class for each command. They parse, call and print. */
@NullMarked
package dev.rowan.internal.cli.commands;

import org.jspecify.annotations.NullMarked;
