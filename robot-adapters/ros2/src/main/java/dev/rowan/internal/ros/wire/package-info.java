/** The way to a ROS 2 graph, and the rosbridge protocol that implements it. */
@NullMarked
package dev.rowan.internal.ros.wire;

import org.jspecify.annotations.NullMarked;
