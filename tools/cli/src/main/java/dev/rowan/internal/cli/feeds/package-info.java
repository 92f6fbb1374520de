/** Tells the terminal, the page and a recording what a robot does. */
@NullMarked
package dev.rowan.internal.cli.feeds;

import org.jspecify.annotations.NullMarked;
