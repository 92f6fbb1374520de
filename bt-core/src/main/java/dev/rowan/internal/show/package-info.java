/** Trees and node catalogs as text, diagrams and editor files. */
@NullMarked
package dev.rowan.internal.show;

import org.jspecify.annotations.NullMarked;
