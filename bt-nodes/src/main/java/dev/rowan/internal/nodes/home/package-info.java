/** Nodes that know the home's rooms, hotspots and dock. */
@NullMarked
package dev.rowan.internal.nodes.home;

import org.jspecify.annotations.NullMarked;
