/** What a search has seen, and where it looks next. The nodes in {@code nodes.searching} use it. */
@NullMarked
package dev.rowan.internal.exploration;

import org.jspecify.annotations.NullMarked;
