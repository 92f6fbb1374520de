package dev.rowan.internal.hearing;

import dev.rowan.internal.capabilities.Recognizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * All that was heard after a question.
 *
 * @param answer yes, no, fine or a choice; or help, unclear or silence
 * @param sureWords the words without those that were only guessed at, which would mislead a carer
 * @param decibels of its loudest part, unless it is silence
 * @param constantTalk whether talk went on and on, as from a television
 */
public record Reply(String answer, String words, String sureWords, OptionalDouble decibels, boolean constantTalk) {
    /** What stands for words that could not be made out. Brackets mark what is no quotation. */
    public static final String DOUBTFUL = "(unclear)";
    /** A noise that is less than this much fainter than an answer may be a groan, and takes the answer back. */
    private static final double NOISE_DECIBELS = 3;

    private static final double NOISE_SECONDS = 0.3;
    private static final double TRIFLE_DECIBELS = 8;

    /** One utterance of it. */
    record Part(Recognizer.Phrase phrase, double decibels, double seconds) {
        boolean is(String answer) {
            return phrase.answer().equals(answer);
        }

        /** A faint click or creak, which the recogniser has made a word of. */
        boolean isTrifleBeside(double loudest) {
            return is(Recognizer.UNCLEAR)
                    && seconds > 0
                    && seconds < NOISE_SECONDS
                    && decibels < loudest - TRIFLE_DECIBELS;
        }
    }

    /** A reply that is one phrase. */
    public static Reply of(Recognizer.Phrase phrase) {
        return of(phrase.answer().equals(Recognizer.SILENCE) ? List.of() : List.of(new Part(phrase, 0, 0)), false);
    }

    /** Help counts wherever it stands. Any other answer must account for everything that was said. */
    static Reply of(List<Part> parts, boolean constantTalk) {
        double loudest = parts.stream().mapToDouble(Part::decibels).max().orElse(0);
        List<Part> spoken = parts.stream()
                .filter(part -> !part.is(Recognizer.NOISE) && !part.isTrifleBeside(loudest))
                .toList();
        OptionalDouble decibels = (spoken.isEmpty() ? parts : spoken)
                .stream().mapToDouble(Part::decibels).max();
        String words = spoken.stream()
                .map(part -> part.phrase().words())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" "));
        boolean drowned = parts.stream()
                .anyMatch(part -> part.is(Recognizer.NOISE)
                        && part.seconds() > NOISE_SECONDS
                        && part.decibels() > decibels.orElse(0) - NOISE_DECIBELS);
        String answer =
                together(spoken.stream().map(part -> part.phrase().answer()).toList());
        if (!answer.equals(Recognizer.HELP) && (drowned || constantTalk || answer.equals(Recognizer.FILLER))) {
            answer = (parts.isEmpty() && !constantTalk) ? Recognizer.SILENCE : Recognizer.UNCLEAR;
        }
        return new Reply(answer, words, sureWords(spoken, answer, words), decibels, constantTalk);
    }

    private static String sureWords(List<Part> spoken, String answer, String words) {
        if (answer.equals(Recognizer.HELP)) {
            return spoken.stream()
                    .filter(part -> part.is(Recognizer.HELP))
                    .map(part -> part.phrase().words())
                    .collect(Collectors.joining(" "));
        }
        return answer.equals(Recognizer.UNCLEAR) && !words.isEmpty() ? DOUBTFUL : words;
    }

    /** What several answers in one reply come to. "I'm fine" goes with a yes and with a no, and they do not go together. */
    public static String together(Collection<String> answers) {
        Set<String> kinds = new HashSet<>(answers);
        if (kinds.contains(Recognizer.HELP)) {
            return Recognizer.HELP;
        }
        kinds.remove(Recognizer.FILLER);
        if (kinds.size() > 1) {
            kinds.remove(Recognizer.FINE);
        }
        return kinds.isEmpty()
                ? Recognizer.FILLER
                : kinds.size() == 1 ? kinds.iterator().next() : Recognizer.UNCLEAR;
    }
}
