package dev.rowan.internal.hearing;

import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.robot.Sound;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Supplier;

/**
 * Listens for the whole reply to one question. It goes on after an answer, because "yes" is often followed by "I need help".
 * Feed it the stream, hand what it gives to the recogniser, and tell it what that heard.
 */
public final class Listening {
    private static final double AFTER_WORDS_SECONDS = 2.2;
    /** After a mere noise, the answer may still come. */
    private static final double AFTER_NOISE_SECONDS = 6;
    /** No reply takes longer than this. */
    private static final double LONGEST_SECONDS = 12;

    private static final double TALK_SECONDS = 7;
    /** What begins this soon, and ends this soon, may be the robot's own last words on their way through the room. */
    private static final double ECHO_START_SECONDS = 0.15;

    private static final double ECHO_END_SECONDS = 0.8;

    private final Endpointer endpointer;
    private final String question;
    private final double waitSeconds;
    private final boolean talkBefore;
    private final Queue<Endpointer.Utterance> unheard = new ArrayDeque<>();
    private final List<Reply.Part> parts = new ArrayList<>();
    private double beganAt = Double.NaN;
    private double endsAt;

    /**
     * Starts listening.
     *
     * @param talkBefore whether there was constant talk right up to the question
     */
    public Listening(Recognizer.VoiceDetector detector, String question, double waitSeconds, boolean talkBefore) {
        endpointer = new Endpointer(detector);
        this.question = question;
        this.waitSeconds = waitSeconds;
        this.talkBefore = talkBefore;
        endsAt = waitSeconds;
    }

    public void add(Sound more) {
        unheard.addAll(endpointer.add(more));
    }

    /** The sound that the recogniser is to hear next. */
    public Optional<Sound> next() {
        return Optional.ofNullable(unheard.peek()).map(Endpointer.Utterance::sound);
    }

    public void heard(Recognizer.Phrase phrase) {
        Endpointer.Utterance utterance = unheard.remove();
        if (phrase.answer().equals(Recognizer.SILENCE) || isEcho(utterance, phrase)) {
            return;
        }
        parts.add(new Reply.Part(phrase, Loudness.decibels(utterance.sound()), utterance.seconds()));
        boolean onlyNoise = parts.stream().allMatch(part -> part.is(Recognizer.NOISE));
        if (onlyNoise) {
            endsAt = Math.min(Math.max(waitSeconds, utterance.end()), utterance.end() + AFTER_NOISE_SECONDS);
        } else if (!phrase.answer().equals(Recognizer.NOISE)) {
            beganAt = Double.isNaN(beganAt) ? utterance.start() : beganAt;
            endsAt = utterance.end() + AFTER_WORDS_SECONDS;
        }
    }

    private boolean isEcho(Endpointer.Utterance utterance, Recognizer.Phrase phrase) {
        boolean own = phrase.words().isEmpty()
                ? utterance.end() < ECHO_END_SECONDS / 2
                        && diesAway(utterance.sound().samples())
                : utterance.end() < ECHO_END_SECONDS && plain(question).endsWith(plain(phrase.words()));
        return own && utterance.start() < ECHO_START_SECONDS;
    }

    private static boolean diesAway(short[] samples) {
        int tenth = Sound.RATE / 10;
        return Endpointer.levelOf(Arrays.copyOfRange(samples, 0, tenth))
                > 1.5 * Endpointer.levelOf(Arrays.copyOfRange(samples, tenth, 2 * tenth));
    }

    private static String plain(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }

    /**
     * The reply, once it is over.
     *
     * @param seconds since it began to listen. A microphone that gives nothing must not keep it waiting
     */
    public Optional<Reply> reply(double seconds) {
        double now = Math.max(endpointer.seconds(), seconds - 1);
        boolean overlong = now > (Double.isNaN(beganAt) ? waitSeconds : beganAt) + LONGEST_SECONDS;
        boolean cutOff = endpointer.isInUtterance() || !unheard.isEmpty();
        if (!overlong && (cutOff || now < endsAt) && parts.stream().noneMatch(part -> part.is(Recognizer.HELP))) {
            return Optional.empty();
        }
        List<Reply.Part> all = new ArrayList<>(parts);
        if (overlong && cutOff) {
            all.add(new Reply.Part(new Recognizer.Phrase(Recognizer.UNCLEAR, ""), Loudness.FAINTEST_DECIBELS, 0));
        }
        double talk = parts.stream()
                .filter(part -> part.is(Recognizer.UNCLEAR))
                .mapToDouble(Reply.Part::seconds)
                .sum();
        return Optional.of(Reply.of(all, talkBefore || talk > (overlong ? TALK_SECONDS / 2 : TALK_SECONDS)));
    }

    /** Listens to a source that gives a tenth of a second each time, recognising on this thread. */
    public Reply toEnd(Supplier<Sound> tenths, Recognizer recognizer, List<String> choices) {
        for (int step = 0; ; step++) {
            add(tenths.get());
            for (Optional<Sound> sound = next(); sound.isPresent(); sound = next()) {
                heard(recognizer.hear(sound.get(), choices));
            }
            Optional<Reply> reply = reply(step / 10.0);
            if (reply.isPresent()) {
                return reply.get();
            }
        }
    }
}
