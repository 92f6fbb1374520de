/** The web server behind the page that shows a run. */
@NullMarked
package dev.rowan.internal.visualizer;

import org.jspecify.annotations.NullMarked;
