package dev.rowan.internal.hub.messages;

import dev.rowan.internal.run.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs jobs in lanes that never wait for each other. They share their threads, so a home's first alarm finds one ready. */
final class Lanes implements AutoCloseable {
    private static final int AT_ONCE = 4;

    private static final class Lane {
        private final Deque<Runnable> waiting = new ArrayDeque<>();
        private int running;
    }

    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("rowan-post"));
    private final Map<String, Lane> lanes = new HashMap<>();

    synchronized void run(String name, Runnable job) {
        Lane lane = lanes.computeIfAbsent(name, unused -> new Lane());
        lane.waiting.add(job);
        startNext(lane);
    }

    private void startNext(Lane lane) {
        if (lane.running < AT_ONCE && !lane.waiting.isEmpty() && !threads.isShutdown()) {
            Runnable job = lane.waiting.remove();
            lane.running++;
            threads.execute(() -> {
                try {
                    job.run();
                } finally {
                    end(lane);
                }
            });
        }
    }

    private synchronized void end(Lane lane) {
        lane.running--;
        startNext(lane);
    }

    @Override
    public synchronized void close() {
        threads.shutdownNow();
    }
}
