/** What a node is plugged into, without the engine behind it. */
@NullMarked
package dev.rowan.internal.socket;

import org.jspecify.annotations.NullMarked;
