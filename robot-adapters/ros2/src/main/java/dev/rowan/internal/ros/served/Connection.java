package dev.rowan.internal.ros.served;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.ros.wire.Cbor;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.value.Json;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.java_websocket.WebSocket;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.exceptions.WebsocketNotConnectedException;
import org.jspecify.annotations.Nullable;

/** One client of the bridge. Its requests are taken in turn, and its topics go out through a queue at the link's rate. */
final class Connection {
    private static final int QUEUE = 1000;

    /** The terms of one subscription. */
    private static final class Terms {
        private volatile boolean binary;
        private volatile long throttleNanos;
        private long dueAt = System.nanoTime();

        synchronized boolean isDue() {
            long now = System.nanoTime();
            if (now - dueAt < 0) {
                return false;
            }
            dueAt = Math.max(dueAt, now - throttleNanos / 2) + throttleNanos;
            return true;
        }
    }

    final ExecutorService requests = Executors.newSingleThreadExecutor(Threads.daemons("rowan-bridge"));
    private final ExecutorService outgoing = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(QUEUE),
            Threads.daemons("rowan-bridge-out"),
            new ThreadPoolExecutor.DiscardOldestPolicy());
    private final Map<String, Terms> bySpelling = new ConcurrentHashMap<>();
    private final WebSocket socket;
    private final double bitsPerSecond;
    private final ObjIntConsumer<String> meter;

    /** The meter is told each message's topic and bytes. */
    Connection(WebSocket socket, double bitsPerSecond, ObjIntConsumer<String> meter) {
        this.socket = socket;
        this.bitsPerSecond = bitsPerSecond;
        this.meter = meter;
    }

    static String absolute(String name) {
        return name.startsWith("/") ? name : "/" + name;
    }

    void subscribe(JsonNode request, @Nullable JsonNode latched) {
        String spelling = request.path("topic").asText();
        Terms terms = bySpelling.computeIfAbsent(spelling, unused -> new Terms());
        terms.binary = request.path("compression").asText().equals("cbor");
        terms.throttleNanos =
                TimeUnit.MILLISECONDS.toNanos(request.path("throttle_rate").asLong());
        if (latched != null) {
            enqueue(spelling, terms, () -> latched);
        }
    }

    void unsubscribe(String spelling) {
        bySpelling.remove(spelling);
    }

    /** A client that does not read misses the message. */
    void offer(String topic, Supplier<JsonNode> message) {
        bySpelling.forEach((spelling, terms) -> {
            if (absolute(spelling).equals(topic)
                    && !(socket instanceof WebSocketImpl open && open.outQueue.size() > 200)
                    && terms.isDue()) {
                enqueue(spelling, terms, message);
            }
        });
    }

    private void enqueue(String spelling, Terms terms, Supplier<JsonNode> message) {
        outgoing.execute(() -> {
            JsonNode frame =
                    Json.object().put("op", "publish").put("topic", spelling).set("msg", message.get());
            byte[] bytes = terms.binary ? Cbor.write(frame) : textOf(frame).getBytes(StandardCharsets.UTF_8);
            LockSupport.parkNanos((long) (8e9 * bytes.length / bitsPerSecond));
            meter.accept(absolute(spelling), bytes.length);
            send(
                    terms.binary
                            ? () -> socket.send(bytes)
                            : () -> socket.send(new String(bytes, StandardCharsets.UTF_8)));
        });
    }

    private static String textOf(JsonNode frame) {
        return frame.toString().replaceAll("(?<=[:,\\[])\"(NaN|-?Infinity)\"", "null");
    }

    void reply(JsonNode frame) {
        send(() -> socket.send(textOf(frame)));
    }

    private void send(Runnable sending) {
        try {
            sending.run();
        } catch (WebsocketNotConnectedException gone) {
            socket.close();
        }
    }

    void close() {
        requests.shutdown();
        outgoing.shutdownNow();
    }
}
