package dev.rowan.internal.hub.page;

import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.words.Times;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A line on a card, which is marked if it is bad news. */
record Remark(String text, boolean bad) {
    /** How the latest message to each contact went. */
    static List<Remark> ofMessages(List<Delivery> told, Times times) {
        Map<String, Delivery> latest = new LinkedHashMap<>();
        told.forEach(delivery -> latest.put(delivery.key(), delivery));
        return latest.values().stream()
                .map(delivery -> new Remark(
                        say(
                                delivery.isSent()
                                        ? "told.sent"
                                        : delivery.error() == null ? "told.sending" : "told.failed",
                                "contact",
                                delivery.contact(),
                                "channel",
                                delivery.channel(),
                                "error",
                                String.valueOf(delivery.error()),
                                "time",
                                times.clock(Objects.requireNonNullElse(delivery.sentAt(), times.now()))),
                        !delivery.isSent() && delivery.error() != null))
                .toList();
    }

    /** The parts that are there, side by side. */
    static String joined(Stream<Optional<String>> parts) {
        return parts.flatMap(Optional::stream).collect(Collectors.joining(" · "));
    }
}
