/** Follows people through laser scans, and tells them apart by their clothes. */
@NullMarked
package dev.rowan.internal.people;

import org.jspecify.annotations.NullMarked;
