package dev.rowan.internal.hearing;

import dev.rowan.internal.capabilities.Recognizer.VoiceDetector;
import dev.rowan.robot.Sound;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Cuts a stream into utterances: from where there is a voice, or it gets clearly louder than the room, to a pause. */
public final class Endpointer {
    private static final int FRAME = VoiceDetector.SAMPLES;
    private static final double FRAME_SECONDS = (double) FRAME / Sound.RATE;
    private static final int ONSET_FRAMES = 2;
    private static final int PAUSE_FRAMES = 20;
    private static final int MARGIN_FRAMES = 10;
    private static final int LONGEST_FRAMES = 190;
    private static final double LOUDER = 3;
    /** Below about -58 dB of full scale, loudness alone does not count, however quiet the room. */
    private static final double QUIETEST = 40;

    private static final double VOICE = 0.3;
    /** A quiet microphone is turned up until the room is this loud, for the voice detector. */
    private static final double ROOM_LEVEL = 100;

    private static final double MOST_GAIN = 16;

    /** One stretch of sound with a margin, and when it began and ended in seconds from the stream's start. */
    public record Utterance(Sound sound, double start, double end) {
        public double seconds() {
            return end - start;
        }
    }

    private final VoiceDetector detector;
    private final List<short[]> frames = new ArrayList<>();
    private short[] filling = new short[FRAME];
    private int filled;
    private long count;
    private double room = Double.NaN;
    private boolean roomIsKnown;
    private int activeFrames;
    private long first = -1;
    private long last;

    public Endpointer(VoiceDetector detector) {
        this.detector = detector;
    }

    public boolean isInUtterance() {
        return first >= 0;
    }

    /** How much of the stream has come. */
    public double seconds() {
        return count * FRAME_SECONDS;
    }

    /** Takes more of the stream, and gives the utterances that have ended. */
    public List<Utterance> add(Sound more) {
        List<Utterance> ended = new ArrayList<>();
        for (short sample : more.samples()) {
            filling[filled++] = sample;
            if (filled == FRAME) {
                addFrame(filling).ifPresent(ended::add);
                filling = new short[FRAME];
                filled = 0;
            }
        }
        return ended;
    }

    private Optional<Utterance> addFrame(short[] frame) {
        double level = levelOf(frame);
        frames.add(frame);
        count++;
        // The room's level follows quiet frames at once, and loud ones only slowly.
        room = Double.isNaN(room) ? level : room + (level - room) * (level < room ? 0.3 : 0.006);
        double threshold = Math.max(QUIETEST, LOUDER * room);
        double voice = detector.speechIn(frame, Math.max(1, Math.min(MOST_GAIN, ROOM_LEVEL / Math.max(1, room))));
        boolean active = voice > VOICE || level > threshold;
        activeFrames = active ? Math.min(ONSET_FRAMES, activeFrames + 1) : Math.max(0, activeFrames - 1);
        if (active && (isInUtterance() || activeFrames == ONSET_FRAMES)) {
            first = isInUtterance() ? first : count - ONSET_FRAMES;
            last = count;
        }
        if (!roomIsKnown && !isInUtterance()) {
            lookBack(threshold);
        }
        if (isInUtterance()) {
            return (count - last >= PAUSE_FRAMES || count - first >= LONGEST_FRAMES)
                    ? Optional.of(cut())
                    : Optional.empty();
        }
        roomIsKnown |= count >= LONGEST_FRAMES;
        if (roomIsKnown && frames.size() > 2 * MARGIN_FRAMES) {
            frames.subList(0, frames.size() - 2 * MARGIN_FRAMES).clear();
        }
        return Optional.empty();
    }

    /** A sound that was there when the microphone opened only shows as loud once the room is heard. */
    private void lookBack(double threshold) {

        int loud = 0;
        while (loud < frames.size() && levelOf(frames.get(loud)) > 2 * threshold) {
            loud++;
        }
        if (loud > ONSET_FRAMES) {
            first = 0;
            last = loud;
        }
    }

    private Utterance cut() {
        long oldest = count - frames.size();
        List<short[]> kept = frames.subList((int) Math.max(0, first - MARGIN_FRAMES - oldest), (int)
                (Math.min(count, last + MARGIN_FRAMES) - oldest));
        ShortBuffer all = ShortBuffer.allocate(kept.size() * FRAME);
        kept.forEach(all::put);
        Utterance utterance = new Utterance(new Sound(all.array()), first * FRAME_SECONDS, last * FRAME_SECONDS);
        frames.subList(0, (int) (last - oldest)).clear();
        first = -1;
        roomIsKnown = true;
        return utterance;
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
