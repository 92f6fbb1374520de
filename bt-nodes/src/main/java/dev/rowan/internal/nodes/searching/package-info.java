/** The steps of a search for a person. Their order is in the mission. */
@NullMarked
package dev.rowan.internal.nodes.searching;

import org.jspecify.annotations.NullMarked;
