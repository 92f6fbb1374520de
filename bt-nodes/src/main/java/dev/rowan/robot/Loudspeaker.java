package dev.rowan.robot;

/** Plays sound. */
public interface Loudspeaker {
    /**
     * Starts playing. The activity ends when the last sample has been heard.
     *
     * @param words what the sound says, which is how simulated people understand it
     */
    Activity play(Sound sound, String words);
}
