/** Mistakes that only show across nodes: data flow, dead branches, restarts and shared resources. */
@NullMarked
package dev.rowan.internal.check;

import org.jspecify.annotations.NullMarked;
