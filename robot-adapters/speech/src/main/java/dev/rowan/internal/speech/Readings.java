package dev.rowan.internal.speech;

import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.hearing.Reply;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What Moonshine made of one utterance in each of its forms. */
record Readings(List<Moonshine.Transcript> all) {
    String text() {
        return texts().filter(text -> !Lexicon.wordsOf(text).isEmpty())
                .findFirst()
                .orElse("");
    }

    private Stream<String> texts() {
        return all.stream().map(Moonshine.Transcript::text);
    }

    /** How likely it is to begin with a word. */
    double odds(String word) {
        return all.stream()
                .mapToDouble(each -> each.firstWord().applyAsDouble(word))
                .average()
                .orElse(0);
    }

    Optional<String> textThatIs(String answer, Lexicon lexicon) {
        return texts().filter(text -> lexicon.answerIn(text).equals(answer)).findFirst();
    }

    /**
     * Whether the words of a cry can be quoted: most readings have them, and they do not rest on "I'll". That counts as "ill" to be on the
     * safe side, and is what "help" is often written as.
     */
    boolean bearOut(String cry, Lexicon lexicon) {
        return 2
                                * texts().filter(text -> Lexicon.wordsOf(text).equals(Lexicon.wordsOf(cry)))
                                        .count()
                        > all.size()
                && lexicon.answerIn(cry.replaceAll("(?i)\\bi['’]ll\\b", "I will"))
                        .equals(Recognizer.HELP);
    }

    /** The answer of most readings, if no other has a different one. A yes with more words needs them all, since "yes I fell" is near. */
    String agreedAnswer(Lexicon lexicon) {
        List<String> clear = texts().map(lexicon::answerIn)
                .filter(answer -> !answer.equals(Recognizer.UNCLEAR))
                .toList();
        String answer = Reply.together(clear);
        int needed = (answer.equals(Recognizer.YES) && !isOneWord()) ? all.size() : all.size() / 2 + 1;
        return Collections.frequency(clear, answer) >= needed ? answer : Recognizer.UNCLEAR;
    }

    /** Moonshine often writes a lone word several times. */
    boolean isOneWord() {
        return 2 * texts().filter(text -> wordsIn(text) <= 1).count() > all.size();
    }

    /** How many readings have more after a yes or a no. */
    long goOnAfterAnAnswer() {
        return texts().filter(text -> wordsIn(text) > 1
                        && List.of(Recognizer.YES, Recognizer.NO)
                                .contains(Lexicon.wordsOf(text).get(0)))
                .count();
    }

    private static long wordsIn(String text) {
        return Lexicon.wordsOf(text).stream().distinct().count();
    }

    /** Whether any reading has this as its last word. */
    boolean endsIn(String word) {
        return texts().map(Lexicon::wordsOf)
                .anyMatch(
                        words -> !words.isEmpty() && words.get(words.size() - 1).equals(word));
    }

    boolean endsShortlyIn(String word) {
        return texts().map(Lexicon::wordsOf)
                .anyMatch(words -> words.size() >= 2
                        && words.size() <= 3
                        && words.get(words.size() - 1).equals(word));
    }
}
