package dev.rowan.internal.sim;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a simulated person says to the robot's words. */
final class Replies {
    private static final Pattern ASKS_NAME = Pattern.compile("are you ([^?]+)\\?");

    private Replies() {}

    static Optional<String> to(String words, Person person) {
        String heard = words.toLowerCase(Locale.ROOT);
        if (person.answers() == Person.Answers.SILENT || !heard.contains("?")) {
            return Optional.empty();
        }
        boolean fine = person.answers() == Person.Answers.OK;
        Matcher name = ASKS_NAME.matcher(heard);
        if (heard.matches("(?s).*\\b(help|hurt|pain)\\b.*")) {
            return yesIf(!fine);
        }
        if (heard.matches("(?s).*\\b(all right|alright|okay|ok|fine|well)\\b.*")) {
            return fine ? yesIf(true) : Optional.of("Help me.");
        }
        return yesIf(!name.find() || name.group(1).strip().equalsIgnoreCase(person.name()));
    }

    private static Optional<String> yesIf(boolean yes) {
        return Optional.of(yes ? "Yes." : "No.");
    }
}
