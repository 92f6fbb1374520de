/** Geometry and maps: poses, grids, ROS map files, distances and routes. */
@NullMarked
package dev.rowan.internal.map;

import org.jspecify.annotations.NullMarked;
