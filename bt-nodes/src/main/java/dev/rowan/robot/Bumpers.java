package dev.rowan.robot;

import java.util.Set;

/** The contact switches around the base. */
public interface Bumpers {
    /** A side of the base, with the direction that it faces. */
    enum Side {
        FRONT(0),
        LEFT(90),
        REAR(180),
        RIGHT(-90);

        private final int degrees;

        Side(int degrees) {
            this.degrees = degrees;
        }

        public double radians() {
            return Math.toRadians(degrees);
        }

        public static Side facing(double radians) {
            return values()[Math.floorMod(Math.round(radians / (Math.PI / 2)), 4)];
        }
    }

    Set<Side> pressed();
}
