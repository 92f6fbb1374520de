package dev.rowan.internal.rig;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Takes webhooks and ntfy's messages, and adds to each its path and its Authorization. The path /hang never answers. */
public final class Receiver implements AutoCloseable {
    public final int port = Mosquitto.freePort();
    public final List<JsonNode> got = new CopyOnWriteArrayList<>();
    public volatile int status = 200;

    private HttpServer server;

    public Receiver() throws IOException {
        start();
    }

    public void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/hang", exchange -> {});
        server.createContext("/", exchange -> {
            try (exchange) {
                int answer = status;
                JsonNode body = Json.MAPPER.readTree(exchange.getRequestBody());
                if (answer == 200) {
                    got.add((body.isObject() ? (ObjectNode) body : Json.object())
                            .put("path", exchange.getRequestURI().getPath())
                            .put("authorization", exchange.getRequestHeaders().getFirst("Authorization")));
                }
                exchange.sendResponseHeaders(answer, -1);
            }
        });
        server.start();
    }

    public List<JsonNode> with(String field, String value) {
        return got.stream()
                .filter(message -> message.path(field).asText().equals(value))
                .toList();
    }

    public JsonNode first(String field, String value) {
        return await().until(() -> with(field, value), messages -> !messages.isEmpty())
                .get(0);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
