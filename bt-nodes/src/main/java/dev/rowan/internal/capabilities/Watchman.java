package dev.rowan.internal.capabilities;

import dev.rowan.robot.Activity;

/** Keeps Rowan's obstacle layer up while other software drives. Each watch lasts until it is cancelled or a motion starts. */
public interface Watchman {
    /** Fails when the robot nears something that is not on the map. */
    Activity lookOut(boolean backwards);

    /** Only takes note of what the sensors show. */
    Activity lookOn();
}
