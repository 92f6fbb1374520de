package dev.rowan.internal.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Clock;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a run into events, and hands them to a thread of its own. The thread that ticks only copies what changed: it
 * writes no JSON, and if the other thread falls behind, it drops events and later sends the whole state instead.
 */
public final class Trace implements TreeObserver, Journal, AutoCloseable {
    private static final int BACKLOG = 20_000;
    private static final long LAYER_NANOS = TimeUnit.MILLISECONDS.toNanos(190);

    /** Takes events on the trace's thread. The state already includes the event. */
    public interface Sink {
        void accept(JsonNode event, TraceState state);

        /** Nothing more is waiting for now. */
        default void flush() {}
    }

    private final List<Sink> sinks;
    private final TraceState state = new TraceState();
    private final BlockingQueue<Supplier<ObjectNode>> queue = new LinkedTransferQueue<>();
    private final AtomicInteger waiting = new AtomicInteger();
    private final Map<String, Supplier<Object>> pendingLayers = new ConcurrentHashMap<>();
    private final Map<String, Long> layerDue = new HashMap<>();
    private final Thread thread;
    private volatile Clock clock = Clock.SYSTEM;
    private volatile boolean closed;
    private @Nullable TickChanges changes;
    private boolean behind;

    public Trace(List<Sink> sinks) {
        this.sinks = sinks;
        thread = Threads.start("rowan-trace", this::drain);
    }

    public void useClock(Clock robotClock) {
        long origin = robotClock.nanos();
        clock = () -> robotClock.nanos() - origin;
    }

    @Override
    public void started(LiveTree tree, String mission) {
        changes = new TickChanges(tree);
        pendingLayers.clear();
        List<TreeDescription.Part> parts = TreeDescription.partsOf(tree.layout());
        emit("run", true, event -> event.put("mission", mission).set("nodes", TreeDescription.of(parts)));
    }

    @Override
    public void changed(Placement node, Status status) {
        if (changes != null) {
            changes.add(node.index(), status);
        }
    }

    @Override
    public void failed(Placement node, String reason) {
        if (changes != null) {
            changes.explain(node.index(), reason);
        }
    }

    @Override
    public void ticked() {
        if (changes != null) {
            boolean room = waiting.get() < BACKLOG;
            Consumer<ObjectNode> tick = changes.take(behind && room);
            behind = !room;
            if (tick != null) {
                emit("tick", false, tick);
            }
        }
        sampleLayers();
    }

    /** Reads the layers that are due. Only the thread that ticks may call this, because their state is its own. */
    public void sampleLayers() {
        if (pendingLayers.isEmpty()) {
            return;
        }
        long now = clock.nanos();
        for (String layer : List.copyOf(pendingLayers.keySet())) {
            Supplier<Object> due = now >= layerDue.getOrDefault(layer, now) ? pendingLayers.remove(layer) : null;
            if (due != null) {
                layerDue.put(layer, now + LAYER_NANOS);
                publish(layer, due.get());
            }
        }
    }

    @Override
    public void show(String layer, Supplier<Object> latest) {
        pendingLayers.put(layer, latest);
    }

    /** Sets a layer to a value that will not change, from any thread. */
    public void publish(String layer, Object value) {
        emit("show", false, event -> event.put("layer", layer).set("data", Json.tree(value)));
    }

    @Override
    public void tell(String kind, String text) {
        emit("tell", false, event -> event.put("kind", kind).put("text", text));
    }

    private void emit(String kind, boolean essential, Consumer<ObjectNode> fill) {
        if (waiting.get() < (essential ? 2 * BACKLOG : BACKLOG)) {
            long millis = TimeUnit.NANOSECONDS.toMillis(clock.nanos());
            waiting.incrementAndGet();
            queue.add(() -> {
                ObjectNode event = Json.object().put("k", kind).put("t", millis);
                fill.accept(event);
                return event;
            });
        }
    }

    /** Works in batches, so that the thread that ticks seldom has to wake this one. */
    private void drain() {
        while (!closed || !queue.isEmpty()) {
            for (Supplier<ObjectNode> next = queue.poll(); next != null; next = queue.poll()) {
                waiting.decrementAndGet();
                deliver(next);
            }
            sinks.forEach(Sink::flush);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(15));
        }
    }

    private void deliver(Supplier<ObjectNode> next) {
        ObjectNode event;
        try {
            event = next.get();
        } catch (RuntimeException e) {
            event = Json.object()
                    .put("k", "tell")
                    .put("t", TimeUnit.NANOSECONDS.toMillis(clock.nanos()))
                    .put("kind", "warning")
                    .put("text", "something could not be shown: " + Conversions.reason(e));
        }
        if (state.apply(event)) {
            for (Sink sink : sinks) {
                sink.accept(event, state);
            }
        }
    }

    /** Waits until every event has reached the sinks. */
    @Override
    public void close() {
        closed = true;
        try {
            thread.join(TimeUnit.SECONDS.toMillis(30));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
