/** One capability each, made from a robot's topics. */
@NullMarked
package dev.rowan.internal.ros.devices;

import org.jspecify.annotations.NullMarked;
