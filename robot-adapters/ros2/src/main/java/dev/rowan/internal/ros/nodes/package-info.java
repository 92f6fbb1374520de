/** Nodes that reach any action, service or topic of a ROS 2 robot. */
@NullMarked
package dev.rowan.internal.ros.nodes;

import org.jspecify.annotations.NullMarked;
