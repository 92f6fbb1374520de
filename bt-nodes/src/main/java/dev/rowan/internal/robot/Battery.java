package dev.rowan.internal.robot;

import java.util.OptionalDouble;

/** The robot's charge. */
public interface Battery {
    /** From 0 to 1, or nothing if the robot does not say. */
    OptionalDouble charge();
}
