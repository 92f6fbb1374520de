package dev.rowan.robot;

/** Records sound. */
public interface Microphone {
    /** Starts recording, and drops whatever came before. */
    void open();

    /** What has come in since the last call. */
    Sound drain();

    void close();
}
