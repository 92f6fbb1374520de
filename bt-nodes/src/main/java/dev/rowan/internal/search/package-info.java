/** The state of a search for a person, and the choice of where to look next. */
@NullMarked
package dev.rowan.internal.search;

import org.jspecify.annotations.NullMarked;
