/** Rowan's own navigation, for a base that has none: localisation, planning and driving. */
@NullMarked
package dev.rowan.internal.navigation;

import org.jspecify.annotations.NullMarked;
