/** Follows people through laser scans, and tells them apart by their clothes. The nodes in {@code nodes.company} use it. */
@NullMarked
package dev.rowan.internal.tracking;

import org.jspecify.annotations.NullMarked;
