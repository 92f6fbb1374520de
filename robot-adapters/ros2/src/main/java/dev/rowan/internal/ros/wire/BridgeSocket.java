package dev.rowan.internal.ros.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One WebSocket to rosbridge. It sends in order, and hands on whole frames whether they come as text, CBOR or fragments. */
final class BridgeSocket implements WebSocket.Listener {
    private static final int MAX_BYTES = 128 << 20;
    private static final int MOST_UNSENT = 500;

    private final Consumer<JsonNode> listener;
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private final CompletableFuture<WebSocket> opened;
    private final AtomicInteger unsent = new AtomicInteger();
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder fragments = new StringBuilder();
    private final ByteArrayOutputStream binary = new ByteArrayOutputStream();
    private CompletableFuture<WebSocket> lastSent;
    private volatile long heardAt = System.nanoTime();

    BridgeSocket(HttpClient client, URI address, Consumer<JsonNode> listener) {
        this.listener = listener;
        opened = client.newWebSocketBuilder()
                .connectTimeout(Duration.ofSeconds(3))
                .buildAsync(address, this);
        lastSent = opened;
        enqueue(CompletableFuture::completedFuture);
    }

    void send(JsonNode frame) {
        String json = frame.toString();
        enqueue(socket -> socket.sendText(json, true));
    }

    void ping() {
        enqueue(socket -> socket.sendPing(ByteBuffer.allocate(0)));
    }

    private synchronized void enqueue(Function<WebSocket, CompletableFuture<WebSocket>> step) {
        if (unsent.incrementAndGet() > MOST_UNSENT) {
            abort("it takes no more messages");
        }
        lastSent = lastSent.thenCompose(step).whenComplete((socket, failure) -> {
            unsent.decrementAndGet();
            if (failure != null) {
                abort(reasonOf(failure));
            }
        });
    }

    private static String reasonOf(Throwable failure) {
        Throwable cause =
                (failure instanceof CompletionException && failure.getCause() != null) ? failure.getCause() : failure;
        if (cause instanceof WebSocketHandshakeException) {
            return "what answers there is not a WebSocket server";
        }
        return cause instanceof ConnectException ? "nothing answers there" : Conversions.reason(cause);
    }

    boolean isOpen() {
        return opened.isDone() && !opened.isCompletedExceptionally() && !ended.isDone();
    }

    double silentSeconds() {
        return (System.nanoTime() - heardAt) / 1e9;
    }

    /** Completes with the reason when the socket is no longer usable. */
    CompletableFuture<String> ended() {
        return ended;
    }

    /** Closes once everything has been sent, and does not wait for a server that is blocked to agree. */
    synchronized CompletableFuture<String> close() {
        lastSent = lastSent.thenCompose(socket -> socket.sendClose(WebSocket.NORMAL_CLOSURE, ""));
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(() -> abort("it was closed"));
        return ended;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // aborting cannot fail
    void abort(String reason) {
        ended.complete(reason);
        opened.thenAccept(WebSocket::abort);
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
        text.append(part);
        if (last) {
            JsonNode frame = Json.parse(take(text));
            if (!frame.path("op").asText().equals("fragment")) {
                listener.accept(frame);
            } else {
                // A message that is too large for one frame comes in pieces, in order.
                fragments.setLength(frame.path("num").asInt() == 0 ? 0 : fragments.length());
                fragments.append(frame.path("data").asText());
                if (frame.path("num").asInt() + 1 == frame.path("total").asInt()) {
                    listener.accept(Json.parse(take(fragments)));
                }
            }
        }
        return next(socket);
    }

    private static String take(StringBuilder collected) {
        String whole = collected.toString();
        collected.setLength(0);
        return whole;
    }

    @Override
    public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer part, boolean last) {
        byte[] bytes = new byte[part.remaining()];
        part.get(bytes);
        binary.writeBytes(bytes);
        if (last) {
            try {
                listener.accept(Cbor.read(binary.toByteArray()));
            } catch (IOException e) {
                abort("it sent broken CBOR");
            }
            binary.reset();
        }
        return next(socket);
    }

    @Override
    public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer message) {
        return next(socket);
    }

    private @Nullable CompletionStage<?> next(WebSocket socket) {
        heardAt = System.nanoTime();
        if (text.length() + fragments.length() + binary.size() > MAX_BYTES) {
            abort("it sent a message above the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        socket.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
        abort("it closed the connection");
        return null;
    }

    @Override
    public void onError(WebSocket socket, Throwable error) {
        abort(reasonOf(error));
    }
}
