package dev.rowan.internal.db;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.value.Json;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** One round between a robot and its database: the outbox goes out, then a heartbeat, and its answer is carried out. */
final class Exchange {
    private static final long BEAT_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Session session;
    private final Outbox outbox;
    private final HeldTasks held;
    private final StopLatch latch;
    private final Supplier<OptionalDouble> charge;
    private volatile Map<String, Object> facts = Map.of();
    private String factsHash = "";
    private UUID nextToken = UUID.randomUUID();
    private long beatNanos = BEAT_NANOS;

    Exchange(Session session, Outbox outbox, HeldTasks held, StopLatch latch, Supplier<OptionalDouble> charge) {
        this.session = session;
        this.outbox = outbox;
        this.held = held;
        this.latch = latch;
        this.charge = charge;
    }

    /** The longest that the next round may wait. */
    long beatNanos() {
        return beatNanos;
    }

    Map<String, Object> facts() {
        return facts;
    }

    /**
     * Says whether the whole outbox went. A long backlog goes out in parts, with the leases renewed in between, and only a stop
     * does not wait for its end.
     */
    boolean run(BooleanSupplier takesTasks) throws SQLException, InterruptedException {
        // What is held is noted before the outbox is emptied, so the database has heard of all of it by the heartbeat.
        long stopMark = latch.mark();
        List<HeldTask> holding = held.all();
        outbox.awaitWritten();
        long deadline = System.nanoTime() + beatNanos;
        boolean delivered = outbox.flush(session::report, () -> System.nanoTime() < deadline);
        boolean free = delivered && takesTasks.getAsBoolean() && latch.mark() == stopMark;
        JsonNode answer = session.sync(holding, free ? nextToken : null, factsHash, charge.get());
        if (delivered) {
            apply(answer, stopMark);
        } else if (answer.path("stopped").asBoolean()) {
            held.stop(true);
        }
        return delivered;
    }

    private void apply(JsonNode answer, long stopMark) {
        beatNanos = Math.min(BEAT_NANOS, (long) (answer.path("lease_seconds").asDouble() * 1e9 / 4));
        if (answer.hasNonNull("facts")) {
            facts = Json.fields(answer.path("facts"));
            factsHash = answer.path("facts_hash").asText();
        }
        answer.path("revoked")
                .properties()
                .forEach(entry -> held.revoke(entry.getKey(), entry.getValue().asText()));
        answer.path("forgotten").forEach(token -> held.claimAgain(token.asText()));
        if (answer.path("stopped").asBoolean()) {
            held.stop(true);
        } else {
            latch.releaseUnlessStoppedSince(stopMark);
        }
        if (answer.hasNonNull("task")) {
            held.accept(nextToken.toString(), answer.path("task"));
        }
        if (answer.hasNonNull("task") || answer.path("token_used").asBoolean()) {
            nextToken = UUID.randomUUID();
        }
    }
}
