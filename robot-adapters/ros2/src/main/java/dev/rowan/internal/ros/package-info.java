/** A ROS 2 robot's topics and actions as Rowan's capabilities. */
@NullMarked
package dev.rowan.internal.ros;

import org.jspecify.annotations.NullMarked;
