/** Puts a robot together from adapters and recognisers. */
@NullMarked
package dev.rowan.internal.cli.wiring;

import org.jspecify.annotations.NullMarked;
