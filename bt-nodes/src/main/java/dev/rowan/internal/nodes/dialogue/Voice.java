package dev.rowan.internal.nodes.dialogue;

import dev.rowan.bt.Node;
import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.capabilities.Synthesizer;
import dev.rowan.internal.hearing.Endpointer;
import dev.rowan.robot.Loudspeaker;
import dev.rowan.robot.Microphone;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The robot's speaker and microphone, which one node has at a time. That is why it never hears itself. While none has
 * them, a node may overhear the room.
 */
public final class Voice {
    /** The room and the sound card take a while to fall silent. */
    private static final double ECHO_SECONDS = 0.3;
    /** While it overhears, it leaves this long between its sentences, for a cry to be heard in. */
    private static final double GAP_SECONDS = 0.8;
    /** It waits this long at most for a voice to end before it speaks. */
    private static final double PATIENCE_SECONDS = 4;

    private static final double TALK_WINDOW_SECONDS = 30;
    private static final double TALK_SECONDS = 10;
    private static final double TALK_PAUSE_SECONDS = 4;

    private record Talk(double endedAt, double seconds) {}

    private final Synthesizer synthesizer;
    private final Loudspeaker speaker;
    private final Microphone microphone;
    private final Recognizer recognizer;
    private final Deque<Talk> talk = new ArrayDeque<>();
    private @Nullable Node owner;
    private @Nullable Endpointer overhearing;
    private boolean overheard;
    private double spokeAt = Double.NEGATIVE_INFINITY;

    public Voice(Synthesizer synthesizer, Loudspeaker speaker, Microphone microphone, Recognizer recognizer) {
        this.synthesizer = synthesizer;
        this.speaker = speaker;
        this.microphone = microphone;
        this.recognizer = recognizer;
    }

    /** It does not talk over a voice that it is overhearing, unless that goes on and on. */
    boolean take(Node node, double seconds, double waitingSince) {
        boolean listening = overheard
                && seconds < waitingSince + PATIENCE_SECONDS
                && (seconds < spokeAt + GAP_SECONDS || (overhearing != null && overhearing.isInUtterance()));
        if (owner == null && !listening) {
            closeOverhearing();
            owner = node;
        }
        return node.equals(owner);
    }

    /** Notes that the loudspeaker is sounding. */
    void speaking(double seconds) {
        spokeAt = seconds;
    }

    /** Does nothing for a node that is not the owner, so a late halt cannot cut off its successor. */
    void release(Node node) {
        if (node.equals(owner)) {
            owner = null;
            microphone.close();
        }
    }

    /** Listens while nobody has the voice, and gives the utterances that have ended. The recogniser must be prepared. */
    public List<Endpointer.Utterance> overhear(double seconds) {
        overheard = true;
        if (owner != null || seconds < spokeAt + ECHO_SECONDS) {
            return List.of();
        }
        if (overhearing == null) {
            overhearing = new Endpointer(recognizer.newDetector());
            microphone.open();
        }
        return overhearing.add(microphone.drain());
    }

    public void stopOverhearing() {
        overheard = false;
        closeOverhearing();
    }

    private void closeOverhearing() {
        if (overhearing != null) {
            overhearing = null;
            microphone.close();
        }
    }

    boolean isOverheard() {
        return overheard;
    }

    /** Notes overheard words that were not meant for the robot. */
    public void talked(double now, double seconds) {
        talk.removeIf(earlier -> earlier.endedAt() < now - TALK_WINDOW_SECONDS);
        talk.add(new Talk(now, seconds));
    }

    /** Whether there has been much talk, right up to now. */
    public boolean isTalkConstant(double now) {
        return !talk.isEmpty()
                && talk.getLast().endedAt() > now - TALK_PAUSE_SECONDS
                && talk.stream().mapToDouble(Talk::seconds).sum() >= TALK_SECONDS;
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

    public Recognizer recognizer() {
        return recognizer;
    }
}
