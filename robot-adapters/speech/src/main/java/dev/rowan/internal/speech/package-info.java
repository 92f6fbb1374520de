/** Speaking with FreeTTS, hearing with Moonshine and Sphinx4, and sound files and devices. */
@NullMarked
package dev.rowan.internal.speech;

import org.jspecify.annotations.NullMarked;
