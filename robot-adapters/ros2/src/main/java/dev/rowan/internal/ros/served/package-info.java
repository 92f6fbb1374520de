/** A rosbridge server, and a robot's capabilities as the topics and actions that it serves. */
@NullMarked
package dev.rowan.internal.ros.served;

import org.jspecify.annotations.NullMarked;
