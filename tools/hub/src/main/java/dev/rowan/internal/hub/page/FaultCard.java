package dev.rowan.internal.hub.page;

import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Fault;
import dev.rowan.internal.hub.words.AlertWords;
import dev.rowan.internal.hub.words.Times;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fault or a note as a page shows it. */
record FaultCard(
        long id,
        String headline,
        String where,
        String when,
        List<String> details,
        @Nullable String status,
        boolean canSee,
        List<Remark> told) {
    /**
     * Makes the card.
     *
     * @param own whether the reader may say that it has been seen
     * @param seesAll whether the reader reaches every home. The hub's own faults go to every home's contacts
     */
    static FaultCard of(Fault fault, boolean own, boolean seesAll, Instant now) {
        Alert alert = fault.alert();
        Times times = new Times(alert.zone(), now);
        AlertWords words = new AlertWords(alert, times);
        boolean showsPeople = seesAll || !alert.isEveryHomes();
        String status = fault.mendedAt() != null
                ? say("fault.mended")
                : fault.seenBy() == null
                        ? null
                        : say("fault.seen", "who", showsPeople ? fault.seenBy() : say("answer.unnamed"));
        return new FaultCard(
                alert.id(),
                words.headline(),
                words.place().orElse(""),
                times.since(alert.raisedAt()),
                words.details(),
                status,
                own && status == null && !alert.kind().equals("note"),
                showsPeople ? Remark.ofMessages(fault.told(), times) : List.of());
    }
}
