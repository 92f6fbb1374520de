package dev.rowan.internal.hub;

import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.WatchedFile;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts a changed file into service. One that is broken or refused leaves the old one there. */
final class Reloader {
    private final WatchedFile file;
    private final Function<HubConfig, Optional<String>> adopt;
    private final Journal journal;
    private @Nullable HubConfig waiting;
    private volatile Optional<String> trouble = Optional.empty();

    /** The function puts a file into service, or says why not. */
    Reloader(WatchedFile file, Function<HubConfig, Optional<String>> adopt, Journal journal) {
        this.file = file;
        this.adopt = adopt;
        this.journal = journal;
    }

    /** Call it about every second. */
    void look() {
        try {
            if (file.hasSettledAnew()) {
                waiting = null;
                waiting = file.read();
            }
            if (waiting != null) {
                note(adopt.apply(waiting));
                waiting = trouble.isPresent() ? waiting : null;
            }
        } catch (BadInput e) {
            note(Optional.of(Conversions.reason(e)));
        }
    }

    private void note(Optional<String> refusal) {
        if (refusal.isEmpty()) {
            journal.tell("file", "the changed file is in service");
        } else if (!refusal.equals(trouble)) {
            journal.tell("warning", "the changed file is not used, and the old one stays in service: " + refusal.get());
        }
        trouble = refusal;
    }

    /** Why the file on disk is not the one in service, if it is not. */
    Optional<String> trouble() {
        return trouble;
    }
}
