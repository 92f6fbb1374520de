package dev.rowan.internal.nodes.dialogue;

import dev.rowan.internal.robot.Sound;
import java.nio.ShortBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Cuts one utterance out of a stream: from where it gets clearly louder than the room, to a pause. */
public final class Endpointer {
    static final double LONGEST_SECONDS = 6;

    private static final int FRAME = Sound.RATE / 100;
    private static final int ONSET_FRAMES = 5;
    private static final int PAUSE_FRAMES = 70;
    private static final int LEAD_FRAMES = 30;
    private static final double LOUDER = 3;

    /** Below about -58 dB of full scale nothing counts, however quiet the room. */
    private static final double QUIETEST = 40;

    private final Deque<short[]> frames = new ArrayDeque<>();
    private short[] filling = new short[FRAME];
    private int filled;
    private double room = Double.NaN;
    private double loudestLead;
    private int loudFrames;
    private int quietFrames;
    private boolean inSpeech;

    public boolean isInSpeech() {
        return inSpeech;
    }

    /** Takes more of the stream, and gives the utterance once it has ended. */
    public Optional<Sound> add(Sound more) {
        for (short sample : more.samples()) {
            filling[filled++] = sample;
            if (filled == FRAME && addFrame()) {
                ShortBuffer all = ShortBuffer.allocate(frames.size() * FRAME);
                frames.forEach(all::put);
                return Optional.of(new Sound(all.array()));
            }
        }
        return Optional.empty();
    }

    private boolean addFrame() {
        double level = levelOf(filling);
        frames.add(filling);
        filling = new short[FRAME];
        filled = 0;
        // The room's level follows quiet frames at once, and loud ones only slowly.
        room = Double.isNaN(room) ? level : room + (level - room) * (level < room ? 0.2 : 0.002);
        double threshold = Math.max(QUIETEST, LOUDER * room);
        if (inSpeech) {
            quietFrames = level > threshold ? 0 : quietFrames + 1;
            return quietFrames >= PAUSE_FRAMES || frames.size() >= LONGEST_SECONDS * 100;
        }
        loudFrames = level > threshold ? loudFrames + 1 : Math.max(0, loudFrames - 1);
        inSpeech = loudFrames >= ONSET_FRAMES || beganInSpeech(level, threshold);
        if (frames.size() > LEAD_FRAMES && !inSpeech && frames.size() > PAUSE_FRAMES) {
            frames.removeFirst();
            loudestLead = 0;
        }
        return false;
    }

    /** Someone who was already talking when the microphone opened only shows as loud once the room is heard. */
    private boolean beganInSpeech(double level, double threshold) {
        loudestLead = Math.max(loudestLead, level);
        return loudestLead > 2 * threshold
                && frames.stream()
                                .filter(frame -> levelOf(frame) > 2 * threshold)
                                .count()
                        >= 2 * ONSET_FRAMES;
    }

    /** The standard deviation, so that a microphone's constant offset does not count. */
    public static double levelOf(short[] frame) {
        double sum = 0;
        double squares = 0;
        for (short sample : frame) {
            sum += sample;
            squares += (double) sample * sample;
        }
        return Math.sqrt(Math.max(0, squares / frame.length - (sum / frame.length) * (sum / frame.length)));
    }
}
