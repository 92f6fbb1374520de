package dev.rowan.internal.visualizer;

import dev.rowan.internal.web.Request;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Sends the live feed to browsers as server-sent events, each on its own thread. */
final class EventStream {
    private static final int MOST_BROWSERS = 24;

    private final LiveFeed feed;

    /** For each browser's thread, when its last write ended. */
    private final Map<Thread, Long> lastWritten = new ConcurrentHashMap<>();

    EventStream(LiveFeed feed) {
        this.feed = feed;
    }

    void serve(Request request) throws IOException, InterruptedException {
        if (lastWritten.size() >= MOST_BROWSERS) {
            // The one that has been stuck longest makes room. If it is still there, it connects again by itself.
            lastWritten.entrySet().stream().min(Map.Entry.comparingByValue()).ifPresent(stuck -> stuck.getKey()
                    .interrupt());
        }
        feed.readers().incrementAndGet();
        try {

            for (long position = -1; ; ) {
                lastWritten.put(Thread.currentThread(), System.nanoTime());
                LiveFeed.Batch batch = feed.from(position);
                position = batch.next();
                request.stream(
                        "text/event-stream; charset=utf-8", "data: [" + String.join(",", batch.events()) + "]\n\n");
            }
        } finally {
            lastWritten.remove(Thread.currentThread());
            feed.readers().decrementAndGet();
        }
    }
}
