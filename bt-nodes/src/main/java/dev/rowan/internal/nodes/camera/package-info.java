/** Nodes that use the camera. */
@NullMarked
package dev.rowan.internal.nodes.camera;

import org.jspecify.annotations.NullMarked;
