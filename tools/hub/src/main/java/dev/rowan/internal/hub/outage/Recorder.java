package dev.rowan.internal.hub.outage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;

/** Hands records to whatever keeps them, in the order in which they were made. */
public final class Recorder {
    /** Keeps records, and says when they are in the database or on disk. */
    public interface Keeper {
        void keep(JsonNode records, Runnable onSafe) throws InterruptedException;
    }

    private static final int BATCH = 200;

    private record Waiting(JsonNode record, CountDownLatch kept) {}

    private final BlockingQueue<Waiting> waiting = new LinkedBlockingQueue<>();

    /** Never blocks. The latch opens once the record is kept. */
    public CountDownLatch add(JsonNode record) {
        CountDownLatch kept = new CountDownLatch(1);
        waiting.add(new Waiting(record, kept));
        return kept;
    }

    public boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Waits for records, and keeps them. One thread calls it again and again. */
    public void passOn(Keeper keeper) throws InterruptedException {
        List<Waiting> batch = new ArrayList<>(List.of(waiting.take()));
        waiting.drainTo(batch, BATCH);
        keeper.keep(
                Json.MAPPER
                        .createArrayNode()
                        .addAll(batch.stream().map(Waiting::record).toList()),
                () -> batch.forEach(each -> each.kept().countDown()));
    }
}
