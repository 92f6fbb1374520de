package dev.rowan.internal.nodes.dialogue;

import dev.rowan.bt.Node;
import dev.rowan.internal.robot.Loudspeaker;
import dev.rowan.internal.robot.Microphone;
import dev.rowan.internal.robot.Recognizer;
import dev.rowan.internal.robot.Synthesizer;
import org.jspecify.annotations.Nullable;

/** The robot's speaker and microphone, which one node has at a time. That is why it never hears itself. */
public final class Voice {
    private final Synthesizer synthesizer;
    private final Loudspeaker speaker;
    private final Microphone microphone;
    private final Recognizer recognizer;
    private @Nullable Node owner;

    public Voice(Synthesizer synthesizer, Loudspeaker speaker, Microphone microphone, Recognizer recognizer) {
        this.synthesizer = synthesizer;
        this.speaker = speaker;
        this.microphone = microphone;
        this.recognizer = recognizer;
    }

    boolean take(Node node) {
        if (owner == null) {
            owner = node;
        }
        return node.equals(owner);
    }

    /** Does nothing for a node that is not the owner, so a late halt cannot cut off its successor. */
    void release(Node node) {
        if (node.equals(owner)) {
            owner = null;
            microphone.close();
        }
    }

    Synthesizer synthesizer() {
        return synthesizer;
    }

    Loudspeaker speaker() {
        return speaker;
    }

    Microphone microphone() {
        return microphone;
    }

    Recognizer recognizer() {
        return recognizer;
    }
}
