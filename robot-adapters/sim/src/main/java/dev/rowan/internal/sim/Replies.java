package dev.rowan.internal.sim;

import java.util.Locale;
import java.util.Optional;

/** What a simulated person says to the robot's words. */
final class Replies {
    

    private Replies() {}

    static Optional<String> to(String words, Person person) {
        String heard = words.toLowerCase(Locale.ROOT);
        if (person.answers() == Person.Answers.SILENT || !heard.contains("?")) {
            return Optional.empty();
        }
        boolean fine = person.answers() == Person.Answers.OK;
        
        if (heard.contains("are you " + person.name().toLowerCase(Locale.ROOT) + "?")) {
            return yesIf(true);
        }
        if (heard.matches("(?s).*\\b(help|hurt|pain)\\b.*")) {
            return yesIf(!fine);
        }
        if (heard.matches("(?s).*\\b(all right|alright|okay|ok|fine|well)\\b.*")) {
            return fine ? yesIf(true) : Optional.of("Help me.");
        }
        return yesIf(!heard.contains("are you "));
    }

    private static Optional<String> yesIf(boolean yes) {
        return Optional.of(yes ? "Yes." : "No.");
    }
}
