/** The editor's server: an author's folder, and what is checked, tested and proved in it. */
@NullMarked
package dev.rowan.internal.editor;

import org.jspecify.annotations.NullMarked;
