/** Nodes for keeping a person company: tracking, following, approaching, and being steered by touch. */
@NullMarked
package dev.rowan.internal.nodes.company;

import org.jspecify.annotations.NullMarked;
