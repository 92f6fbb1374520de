package dev.rowan.internal.visualizer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.trace.Trace;
import dev.rowan.internal.trace.TraceState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The latest events, for browsers to read at their own pace. Nothing is kept for any one browser: one that has fallen
 * behind is given the whole state instead, so a slow or closed one costs neither time nor memory.
 */
public final class LiveFeed implements Trace.Sink {
    private static final long KEPT_CHARACTERS = 2 << 20;
    private static final int KEPT_EVENTS = 2000;

    /** Events as JSON text, and the position to ask from next time. */
    record Batch(List<String> events, long next) {}

    private final Deque<String> recent = new ArrayDeque<>();
    private final AtomicInteger readers = new AtomicInteger();
    private long characters;
    private long end;
    private @Nullable TraceState state;
    private @Nullable CompletableFuture<Batch> wantedSnapshot;

    public boolean isWatched() {
        return readers.get() > 0;
    }

    AtomicInteger readers() {
        return readers;
    }

    @Override
    public synchronized void accept(JsonNode event, TraceState latest) {
        state = latest;
        end++;
        if (isWatched()) {
            recent.add(event.toString());
            characters += recent.getLast().length();
        }
        while (!recent.isEmpty() && (!isWatched() || characters > KEPT_CHARACTERS || recent.size() > KEPT_EVENTS)) {
            characters -= recent.remove().length();
        }
    }

    /** A snapshot is taken here, between two events, so that it fits exactly before those that follow it. */
    @Override
    public synchronized void flush() {
        if (wantedSnapshot != null && state != null) {
            wantedSnapshot.complete(new Batch(List.of(state.snapshot().toString()), end));
            wantedSnapshot = null;
        }
        notifyAll();
    }

    /** The events from a position on, or a snapshot if they are gone. It is empty if nothing came within about a second. */
    synchronized Batch from(long position) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
        CompletableFuture<Batch> snapshot = null;
        while (System.nanoTime() < deadline) {
            long first = end - recent.size();
            if (snapshot != null && snapshot.isDone()) {
                return snapshot.join();
            } else if (position < first) {
                wantedSnapshot = Objects.requireNonNullElseGet(wantedSnapshot, CompletableFuture::new);
                snapshot = wantedSnapshot;
            } else if (position < end) {
                return new Batch(recent.stream().skip(position - first).toList(), end);
            }
            wait(100);
        }
        return new Batch(List.of(), position);
    }
}
