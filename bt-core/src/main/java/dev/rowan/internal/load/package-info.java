/** From files to a checked mission: includes, formats, node types, ports and subtrees. */
@NullMarked
package dev.rowan.internal.load;

import org.jspecify.annotations.NullMarked;
