package dev.rowan.internal.cli;

import dev.rowan.internal.robot.FaceFinder;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.speech.FreeTtsVoice;
import dev.rowan.internal.speech.SphinxRecognizer;
import dev.rowan.internal.vision.HaarFaces;

/** The recognisers. They are slow to load and keep nothing between uses, so all robots of a process share them. */
record Senses(SphinxRecognizer recognizer, FaceFinder faces) {
    static Senses standard() {
        return new Senses(new SphinxRecognizer(), new HaarFaces());
    }

    /** Loads the speech models in the background, so that the robot does not stand mute before a person. */
    void prepare() {
        Threads.start("rowan-prepare", () -> {
            FreeTtsVoice.robot().speak("Ready.");
            recognizer.prepare();
        });
    }
}
