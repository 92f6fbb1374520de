package dev.rowan.internal.robot;

import java.util.List;

/** Makes out what was said. This is slow, so call it in the background. */
public interface Recognizer {
    String YES = "yes";
    String NO = "no";
    /** "I'm fine", which is yes to one question and no to another. */
    String FINE = "fine";

    String HELP = "help";
    String UNCLEAR = "unclear";
    String SILENCE = "silence";

    /** One of the choices, or yes, no or fine if there are none; or else help, unclear or silence. */
    String hear(Sound sound, List<String> choices);
}
