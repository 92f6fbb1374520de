/** Reading users' files as they really save them, and saying what is wrong with them. */
@NullMarked
package dev.rowan.internal.text;

import org.jspecify.annotations.NullMarked;
