/** Options that several commands share. */
@NullMarked
package dev.rowan.internal.cli.options;

import org.jspecify.annotations.NullMarked;
