package dev.rowan.internal.sim;

import dev.rowan.internal.yaml.YamlValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What a simulated person says to the robot's words. */
final class Replies {

    static final String CALL = "Help me.";

    private static final String ABOUT_HELP = "(?s).*\\b(help|hurt|pain)\\b.*";
    private static final String ABOUT_BEING_WELL = "(?s).*\\b(all right|alright|okay|ok|fine|well)\\b.*";

    private Replies() {}

    static boolean asksToWait(String words) {
        return words.toLowerCase(Locale.ROOT).matches("(?s).*\\b(please wait|stand still)\\b.*");
    }

    static boolean asksHowSomeoneIs(String words) {
        String heard = words.toLowerCase(Locale.ROOT);
        return heard.contains("?") && (heard.matches(ABOUT_HELP) || heard.matches(ABOUT_BEING_WELL));
    }

    /** The script of a person or a portrait: for some words of a question, the replies in turn. The last is repeated. */
    static Map<String, List<String>> read(YamlValue owner) {
        Map<String, List<String>> replies = new LinkedHashMap<>();
        owner.find("replies").ifPresent(script -> script.entries().forEach((cue, value) -> {
            List<String> lines = new ArrayList<>((value.isList() ? value.items() : List.of(value))
                    .stream().map(YamlValue::text).toList());
            if (lines.isEmpty()) {
                throw value.complaint("'" + cue + "' needs at least one reply");
            }
            replies.put(cue.toLowerCase(Locale.ROOT), lines);
        }));
        return replies;
    }

    /** The map counts how often each list of replies has been drawn on. */
    static Optional<String> scripted(String words, Map<String, List<String>> script, Map<List<String>, Integer> asked) {
        return script.entrySet().stream()
                .filter(entry ->
                        words.contains("?") && words.toLowerCase(Locale.ROOT).contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .map(lines -> lines.get(Math.min(lines.size(), asked.merge(lines, 1, Integer::sum)) - 1));
    }

    static Optional<String> to(String words, Person person, Map<List<String>, Integer> asked) {
        return scripted(words, person.replies(), asked).or(() -> usual(words, person));
    }

    private static Optional<String> usual(String words, Person person) {
        String heard = words.toLowerCase(Locale.ROOT);
        if (person.answers() == Person.Answers.SILENT || !heard.contains("?")) {
            return Optional.empty();
        }
        boolean fine = person.answers() == Person.Answers.OK;

        if (heard.contains("are you " + person.name().toLowerCase(Locale.ROOT) + "?")) {
            return yesIf(true);
        }
        if (heard.matches(ABOUT_HELP)) {
            return yesIf(!fine);
        }
        if (heard.matches(ABOUT_BEING_WELL)) {
            return fine ? yesIf(true) : Optional.of(CALL);
        }
        return yesIf(!heard.contains("are you "));
    }

    private static Optional<String> yesIf(boolean yes) {
        return Optional.of(yes ? "Yes." : "No.");
    }
}
