package dev.rowan.internal.capabilities;

import dev.rowan.robot.Sound;
import java.util.List;

/** Makes out what was said. This is slow, so call it in the background. */
@FunctionalInterface
public interface Recognizer {
    String YES = "yes";
    String NO = "no";
    /** "I'm fine", which is yes to one question and no to another. */
    String FINE = "fine";

    String HELP = "help";
    String UNCLEAR = "unclear";
    String SILENCE = "silence";
    /** Words that add nothing to an answer, such as "thank you". */
    String FILLER = "filler";
    /** A sound that is no speech. */
    String NOISE = "noise";

    /**
     * What one stretch of sound came to.
     *
     * @param answer one of the constants, or a choice
     * @param words as they were heard, or empty
     */
    record Phrase(String answer, String words) {}

    /** Tells speech from other sound in one stream. It is quick enough for a tick. */
    @FunctionalInterface
    interface VoiceDetector {
        int SAMPLES = 512;

        /** How likely the next so many samples are speech, when they are made louder by a factor. */
        double speechIn(short[] samples, double gain);
    }

    /** With choices, those are listened for instead of yes, no and fine. */
    Phrase hear(Sound sound, List<String> choices);

    /** Loads whatever is needed. After that, {@link #newDetector} is quick. */
    default void prepare() {}

    /** Without a detector, only loudness tells where an utterance is. */
    default VoiceDetector newDetector() {
        return (samples, gain) -> 0;
    }
}
