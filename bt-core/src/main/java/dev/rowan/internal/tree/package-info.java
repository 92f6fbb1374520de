/** A tree as it has been read: its nodes, their ports and guards, and its blackboards. Nothing here runs. */
@NullMarked
package dev.rowan.internal.tree;

import org.jspecify.annotations.NullMarked;
