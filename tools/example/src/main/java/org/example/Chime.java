package org.example;

import dev.rowan.robot.Activity;

/** A capability that Rowan does not know. */
public interface Chime {
    Activity ring(int times);
}
