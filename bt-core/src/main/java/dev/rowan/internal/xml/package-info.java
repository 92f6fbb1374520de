/** XML as people save it, read into elements that know their place in the file. */
@NullMarked
package dev.rowan.internal.xml;

import org.jspecify.annotations.NullMarked;
