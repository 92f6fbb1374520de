package dev.rowan.internal.speech;

import dev.rowan.internal.capabilities.Recognizer;
import dev.rowan.internal.hearing.Reply;
import dev.rowan.internal.yaml.YamlValue;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the words of a reply come to, by the lists in replies.yaml and any that a user has added. */
public final class Lexicon {
    private static final String DOUBTFUL = "doubtful";
    private static final List<String> HARMLESS =
            List.of(Recognizer.YES, Recognizer.NO, Recognizer.FINE, Recognizer.FILLER);

    private final Map<String, List<List<String>>> lists = new LinkedHashMap<>();

    private Lexicon() {
        add(YamlValue.resource(Lexicon.class, "replies.yaml", Path.of("replies.yaml")));
    }

    public static Lexicon standard() {
        return new Lexicon();
    }

    /** The standard lists, and those of a file in the same form. */
    public static Lexicon extendedBy(Path file) {
        Lexicon lexicon = new Lexicon();
        lexicon.add(YamlValue.read(file));
        return lexicon;
    }

    private void add(YamlValue yaml) {
        yaml.allowing(Recognizer.YES, Recognizer.NO, Recognizer.FINE, Recognizer.FILLER, Recognizer.HELP, DOUBTFUL)
                .entries()
                .forEach((answer, list) -> (list.isList() ? list.items() : List.of(list)).forEach(phrase -> {
                    List<String> words = wordsOf(phrase.text());
                    if (words.isEmpty()) {
                        throw phrase.complaint("a phrase needs at least one word");
                    }
                    lists.computeIfAbsent(answer, unused -> new ArrayList<>()).add(words);
                }));
    }

    /** In lower case, without punctuation or accents, and with "can't" as "cant". */
    static List<String> wordsOf(String text) {
        return Stream.of(Normalizer.normalize(text, Normalizer.Form.NFKD)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[\\p{M}'\u2019]", "")
                        .split("[^\\p{L}\\p{N}]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Help counts wherever it stands, but for inside a longer harmless phrase such as "I'm not hurt". */
    String answerIn(String text) {
        List<String> words = wordsOf(text);
        List<String> answers = new ArrayList<>();
        for (int at = 0; at < words.size(); ) {
            int length = 0;
            String answer = Recognizer.UNCLEAR;
            for (String harmless : HARMLESS) {
                if (longestAt(words, at, harmless) > length) {
                    length = longestAt(words, at, harmless);
                    answer = harmless;
                }
            }
            length = Math.max(1, length);
            answers.add(overlapsHelp(words, at, length, !answer.equals(Recognizer.UNCLEAR)) ? Recognizer.HELP : answer);
            at += length;
        }
        return words.isEmpty() ? Recognizer.UNCLEAR : Reply.together(answers);
    }

    /** Whether a call for help starts in some words, and is not merely a part of them. */
    private boolean overlapsHelp(List<String> words, int from, int length, boolean harmless) {
        return IntStream.range(from, from + length).anyMatch(at -> {
            int help = longestAt(words, at, Recognizer.HELP);
            return help > 0 && (!harmless || help >= length || at + help > from + length);
        });
    }

    private int longestAt(List<String> words, int at, String list) {
        return lists.getOrDefault(list, List.of()).stream()
                .filter(phrase -> at + phrase.size() <= words.size()
                        && words.subList(at, at + phrase.size()).equals(phrase))
                .mapToInt(List::size)
                .max()
                .orElse(0);
    }

    /** Whether the answer in a text rests on a phrase that the recogniser also writes for groans, or for distress. */
    boolean isDoubtful(String text) {
        List<String> telling = wordsOf(text).stream()
                .distinct()
                .filter(word ->
                        !lists.getOrDefault(Recognizer.FILLER, List.of()).contains(List.of(word)))
                .toList();
        return lists.getOrDefault(DOUBTFUL, List.of()).contains(telling);
    }
}
