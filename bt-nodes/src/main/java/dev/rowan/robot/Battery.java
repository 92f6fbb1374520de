package dev.rowan.robot;

import java.util.OptionalDouble;

/** The robot's charge. */
public interface Battery {
    /** How long a full battery lasts at rest, and how far it would drive if time cost nothing. */
    record Range(double hours, double metres) {
        /** The simulated robot's, and a fair guess for a TurtleBot. */
        public static final Range USUAL = new Range(4, 6000);

        /** The share of a full charge that this takes. */
        public double cost(double seconds, double drivenMetres) {
            return seconds / (3600 * hours) + drivenMetres / metres;
        }
    }

    /** From 0 to 1, or nothing if the robot does not say. */
    OptionalDouble charge();

    /** Whether it is on its dock and getting power. */
    boolean isCharging();

    default Range range() {
        return Range.USUAL;
    }
}
