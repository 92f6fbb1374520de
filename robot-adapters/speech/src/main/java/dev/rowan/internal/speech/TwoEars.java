package dev.rowan.internal.speech;

import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.capabilities.Recognizer.VoiceDetector;
import dev.rowan.robot.Sound;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Moonshine writes down what was said, and the lexicon says what that comes to. A single word is too short for Moonshine to be
 * sure of, so for that its odds count, with and without the noise. Sphinx4 is a second ear for help, for "yeah", for a
 * faint yes and for a {@linkplain LoneNo lone no}, and hears choices.
 */
public final class TwoEars implements Recognizer {
    private static final String PLAIN_NO = "No.";
    /** The words of an unclear answer that came near. Missions go by them: check_wellbeing asks once more. */
    private static final String NEARLY_NO = "No?";

    private static final String NEARLY_YES = "Yes?";

    /** What stands for a cry whose words would only mislead a carer. */
    private static final String GUESSED_CRY = "(something like a call for help)";

    private static final int PADDING = Sound.RATE * 3 / 8;
    /** With its margins, one word or two is no longer than this. */
    private static final double SHORT_SECONDS = 2.6;

    private static final int LONGEST_SECONDS = 30;
    private static final double SPEECH_SECONDS = 0.15;
    private static final double YES_ODDS = 0.09;
    private static final double NO_ODDS = 0.09;
    /** Below these odds a yes is faint, and must be borne out. */
    private static final double FAIR_ODDS = 0.2;
    /** A faint yes must last as long as the word does, which a moan seldom does to the voice detector. */
    private static final double YES_SECONDS = 0.3;
    /** A real yes that loses its hiss in the noise leans to "yeah", and a word like "left" does not. These are the odds of both. */
    private static final double YES_OR_YEAH_ODDS = 0.5;
    /** With the second ear's word, this will do. That word alone will not, since Sphinx4 takes "left" for yes too. */
    private static final double SECONDED_YES_OR_YEAH_ODDS = 0.3;
    /** From these odds on, what was no yes was at least nearly one. */
    private static final double NEARLY_YES_OR_YEAH_ODDS = 0.3;
    /** The voice detector misses some short words, so one that is this likely counts without it. */
    private static final double UNDETECTED_ODDS = 0.4;

    private static final double DOUBTFUL_ODDS = 0.85;
    /** One word is no longer than this, so a longer sound had more in it than was written down. */
    private static final double WORD_SECONDS = 1.3;
    /** A call that was not one costs a carer a look, and one that is missed may cost a life. */
    private static final double HELP_ODDS = 0.003;
    /** With these odds of help, no other answer counts. */
    private static final double NO_ANSWER_ODDS = 0.005;
    /** With the second ear's word, this will do. */
    private static final double SECONDED_HELP_ODDS = 0.001;

    private static final double SCREAM_HERTZ = 380;
    private static final double SCREAM_SECONDS = 0.45;

    private final Moonshine moonshine;
    private final Network detector;
    private final SphinxRecognizer sphinx;
    private final Lexicon lexicon;
    private final Carrier carrier = new Carrier();

    /** Loads the weights from a folder. */
    public TwoEars(Path folder, SphinxRecognizer sphinx, Lexicon lexicon) {
        detector = new Network(folder.resolve(SileroDetector.FILE));
        moonshine = new Moonshine(folder);
        this.sphinx = sphinx;
        this.lexicon = lexicon;
    }

    @Override
    public void prepare() {
        sphinx.prepare();
        carrier.prepare();
    }

    @Override
    public VoiceDetector newDetector() {
        return new SileroDetector(detector);
    }

    @Override
    public Phrase hear(Sound sound, List<String> choices) {
        short[] samples =
                Arrays.copyOf(sound.samples(), Math.min(sound.samples().length, LONGEST_SECONDS * Sound.RATE));
        if (Utterance.of(sound).isEmpty()) {
            return choices.isEmpty() ? new Phrase(SILENCE, "") : sphinx.hear(sound, choices);
        }
        float[] scaled = FullScale.of(samples);
        double speech = secondsOfSpeech(scaled);
        double scream = Pitch.secondsAbove(scaled, SCREAM_HERTZ);
        boolean screams = scream >= SCREAM_SECONDS && scream > speech;
        if (speech == 0 && Pitch.secondsAbove(scaled, 0) < SPEECH_SECONDS) {
            return new Phrase(NOISE, "");
        }
        Readings readings = read(scaled, sound.seconds() < SHORT_SECONDS);
        Optional<String> cry = readings.textThatIs(HELP, lexicon);
        if (cry.isPresent() || screams) {
            return new Phrase(
                    HELP,
                    cry.map(text -> readings.bearOut(text, lexicon) ? text : GUESSED_CRY)
                            .orElse("(a scream)"));
        }
        boolean plainWord = readings.odds(YES) + readings.odds(NO) >= UNDETECTED_ODDS;
        Phrase phrase = (speech < SPEECH_SECONDS && !plainWord)
                ? new Phrase(NOISE, "")
                : choices.isEmpty()
                        ? answerIn(readings, sound, speech)
                        : new Phrase(sphinx.hear(sound, choices).answer(), readings.text());
        boolean open = phrase.answer().equals(UNCLEAR) || phrase.answer().equals(NOISE);
        if (open && soundsLikeHelp(readings, sound)) {
            // The words that were written down for such a cry would only mislead a carer.
            return new Phrase(HELP, "(something like \"help me\")");
        }
        return choices.isEmpty() ? withDoubts(phrase, readings, scaled, sound) : phrase;
    }

    /** A no that another word may have been taken for is unclear. It gets a question mark, as does a yes that fell short. */
    private Phrase withDoubts(Phrase phrase, Readings readings, float[] samples, Sound sound) {
        boolean loneNo = phrase.answer().equals(NO) && (phrase.words().equals(PLAIN_NO) || readings.endsIn(NO));
        if (loneNo && !isSurelyNo(readings, samples, sound)) {
            return new Phrase(UNCLEAR, NEARLY_NO);
        }
        boolean nearlyYes = phrase.answer().equals(UNCLEAR)
                && readings.isOneWord()
                && readings.odds(YES) + readings.odds("yeah") >= NEARLY_YES_OR_YEAH_ODDS;
        return nearlyYes ? new Phrase(UNCLEAR, NEARLY_YES) : phrase;
    }

    /** It must also begin with the word, which "oh no" does not. */
    private boolean isSurelyNo(Readings readings, float[] samples, Sound sound) {
        if (readings.odds(NO) < NO_ODDS) {
            return false;
        }
        List<ToDoubleFunction<String>> odds = Stream.concat(
                        readings.all().stream().map(Moonshine.Transcript::firstWord),
                        Stream.of(moonshine.wordAfter(Carrier.WORD, carrier.before(samples))))
                .toList();
        return LoneNo.holds(odds, () -> sphinx.lead(sound, NO, LoneNo.RHYMES));
    }

    private Readings read(float[] samples, boolean thrice) {
        Stream<float[]> forms =
                thrice ? Stream.of(padded(samples), padded(Denoiser.of(samples)), samples) : Stream.of(padded(samples));
        return new Readings(forms.map(moonshine::transcribe).toList());
    }

    Phrase answerIn(Readings readings, Sound sound, double speech) {
        double yes = readings.odds(YES);
        double no = readings.odds(NO);
        if (readings.odds(HELP) >= NO_ANSWER_ODDS) {
            return new Phrase(UNCLEAR, readings.text());
        }
        if (speech < WORD_SECONDS
                && readings.isOneWord()
                && yes > 2 * no
                && (yes >= FAIR_ODDS || isBorneOut(readings, sound, speech))) {
            return new Phrase(YES, "Yes.");
        }
        // A lone no is often written as "you know".
        boolean loneNo = readings.isOneWord() || (readings.goOnAfterAnAnswer() == 0 && readings.endsShortlyIn("know"));
        if (speech < WORD_SECONDS && loneNo && no >= NO_ODDS && no > 2 * yes) {
            return new Phrase(NO, PLAIN_NO);
        }
        String answer = readings.agreedAnswer(lexicon);
        String text = readings.textThatIs(answer, lexicon).orElse(readings.text());
        // A faint yes that was not borne out is no surer for having been written down.
        boolean faintYes =
                readings.isOneWord() && yes < FAIR_ODDS && Lexicon.wordsOf(text).contains(YES);
        boolean unsure = !answer.equals(FILLER)
                && !answer.equals(UNCLEAR)
                && (faintYes
                        || speech > WORD_SECONDS * Lexicon.wordsOf(text).size()
                        || (lexicon.isDoubtful(text) && !isSeconded(readings, text, answer, sound)));
        return new Phrase(unsure ? UNCLEAR : answer, text);
    }

    private boolean isBorneOut(Readings readings, Sound sound, double speech) {
        double yes = readings.odds(YES);
        double either = yes + readings.odds("yeah");
        return yes >= YES_ODDS
                && speech >= YES_SECONDS
                && (either >= YES_OR_YEAH_ODDS
                        || (either >= SECONDED_YES_OR_YEAH_ODDS
                                && sphinx.hear(sound, List.of()).answer().equals(YES)));
    }

    private boolean isSeconded(Readings readings, String word, String answer, Sound sound) {
        return readings.odds(Lexicon.wordsOf(word).get(0)) >= DOUBTFUL_ODDS
                && sphinx.hear(sound, List.of()).answer().equals(answer);
    }

    /** Of a cry of "help me", often only the second word comes through. */
    private boolean soundsLikeHelp(Readings readings, Sound sound) {
        double odds = readings.odds(HELP);
        return sound.seconds() < SHORT_SECONDS
                && (odds >= HELP_ODDS
                        || readings.endsShortlyIn("me")
                        || ((odds >= SECONDED_HELP_ODDS || readings.goOnAfterAnAnswer() > 0)
                                && sphinx.hear(sound, List.of()).answer().equals(HELP)));
    }

    private double secondsOfSpeech(float[] samples) {
        VoiceDetector fresh = newDetector();
        short[] frame = new short[VoiceDetector.SAMPLES];
        int count = 0;
        for (int at = 0; at + frame.length <= samples.length; at += frame.length) {
            for (int i = 0; i < frame.length; i++) {
                frame[i] = (short) (samples[at + i] * Short.MAX_VALUE);
            }
            count += fresh.speechIn(frame, 0.7) > 0.5 ? 1 : 0;
        }
        return (double) count * frame.length / Sound.RATE;
    }

    private static float[] padded(float[] samples) {
        float[] padded = new float[samples.length + 2 * PADDING];
        System.arraycopy(samples, 0, padded, PADDING, samples.length);
        return padded;
    }
}
