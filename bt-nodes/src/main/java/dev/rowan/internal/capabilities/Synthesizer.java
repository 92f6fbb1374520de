package dev.rowan.internal.capabilities;

import dev.rowan.robot.Sound;

/** Turns text into speech. This is slow, so call it in the background. */
public interface Synthesizer {
    int LONGEST_TEXT = 2000;

    Sound speak(String text);
}
