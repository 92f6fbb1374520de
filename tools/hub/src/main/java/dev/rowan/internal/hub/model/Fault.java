package dev.rowan.internal.hub.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something to mend, or a note, with who was told of it. */
public record Fault(
        Alert alert, @Nullable String seenBy, @Nullable Instant mendedAt, List<Delivery> told) {
    public Fault {
        told = Records.orEmpty(told);
    }
}
