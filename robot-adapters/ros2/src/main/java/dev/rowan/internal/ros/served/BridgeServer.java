package dev.rowan.internal.ros.served;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.ros.wire.Cbor;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.run.Lazy;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.java_websocket.WebSocket;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;
import org.jspecify.annotations.Nullable;

/**
 * The part of the rosbridge protocol that a robot's client needs, on loopback. It behaves as Humble's defaults do, which are
 * the harder ones: a goal blocks its socket, outlives it, and is cancelled through its action's service. Errors are silent.
 */
public final class BridgeServer implements AutoCloseable {
    public static final int EXECUTING = 2;
    public static final int SUCCEEDED = 4;
    public static final int CANCELLED = 5;
    public static final int ABORTED = 6;

    /** A goal, as whatever carries it out sees it. */
    public record Goal(JsonNode arguments, AtomicBoolean cancelled, Consumer<JsonNode> feedback) {}

    /** One connection: the thread that takes its requests in turn, and for each topic its spelling and whether it is CBOR. */
    private record Client(ExecutorService requests, Map<String, Boolean> subscriptions) {}

    private final Map<String, String> types = new ConcurrentSkipListMap<>();
    private final Map<String, Consumer<JsonNode>> listeners = new ConcurrentHashMap<>();
    private final Map<String, JsonNode> latched = new ConcurrentHashMap<>();
    private final Map<String, UnaryOperator<JsonNode>> services = new ConcurrentHashMap<>();
    private final Map<String, ToIntFunction<Goal>> actions = new ConcurrentHashMap<>();
    private final Map<WebSocket, Client> clients = new ConcurrentHashMap<>();
    private final CompletableFuture<Integer> port = new CompletableFuture<>();
    private final WebSocketServer server;

    /** Port 0 is any. */
    public BridgeServer(int wantedPort) {
        server = new Sockets(new InetSocketAddress(InetAddress.getLoopbackAddress(), wantedPort));
        server.setReuseAddr(true);
        server.setTcpNoDelay(true);
        server.setDaemon(true);
        server.start();
        try {
            port.join();
        } catch (CompletionException e) {
            throw new BadInput("port " + wantedPort + " cannot be used; choose another with --port", e);
        }
        serve(
                new Endpoint("/rosapi/topics", "rosapi_msgs/srv/Topics"),
                request -> Json.tree(Map.of("topics", types.keySet(), "types", types.values())));
    }

    public String url() {
        return "ws://127.0.0.1:" + port.join();
    }

    public void listen(Endpoint topic, Consumer<JsonNode> listener) {
        types.put(topic.name(), topic.type());
        listeners.put(topic.name(), listener);
    }

    public void latch(Endpoint topic, JsonNode message) {
        latched.put(topic.name(), message);
        publish(topic, () -> message);
    }

    /** The message is only made if someone subscribes. A client that has fallen behind misses it. */
    public void publish(Endpoint topic, Supplier<JsonNode> message) {
        types.put(topic.name(), topic.type());
        Lazy<JsonNode> once = new Lazy<>(message);
        clients.forEach((socket, client) -> client.subscriptions().forEach((spelling, binary) -> {
            if (absolute(spelling).equals(topic.name()) && !isBehind(socket)) {
                deliver(socket, spelling, binary, once.get());
            }
        }));
    }

    private static boolean isBehind(WebSocket socket) {
        return socket instanceof org.java_websocket.WebSocketImpl open && open.outQueue.size() > 200;
    }

    private static String absolute(String name) {
        return name.startsWith("/") ? name : "/" + name;
    }

    private static void deliver(WebSocket socket, String topic, boolean binary, JsonNode message) {
        send(socket, Json.object().put("op", "publish").put("topic", topic).set("msg", message), binary);
    }

    private static void send(WebSocket socket, JsonNode frame, boolean binary) {
        try {
            if (binary) {
                socket.send(Cbor.write(frame));
            } else {
                socket.send(frame.toString().replaceAll("(?<=[:,\\[])\"(NaN|-?Infinity)\"", "null"));
            }
        } catch (org.java_websocket.exceptions.WebsocketNotConnectedException gone) {
            socket.close();
        }
    }

    public void serve(Endpoint service, UnaryOperator<JsonNode> handler) {
        services.put(service.name(), handler);
    }

    /** The executor blocks until its goal ends, and gives the final status. */
    public void act(Endpoint action, ToIntFunction<Goal> executor) {
        Set<Goal> running = ConcurrentHashMap.newKeySet();
        Runnable announce = () -> latch(
                action.statusTopic(),
                Json.tree(Map.of("status_list", Collections.nCopies(running.size(), Map.of("status", EXECUTING)))));
        actions.put(action.name(), goal -> {
            running.add(goal);
            announce.run();
            try {
                return executor.applyAsInt(goal);
            } finally {
                running.remove(goal);
                announce.run();
            }
        });
        serve(action.cancelService(), request -> {
            if (!request.has("goal_info")) {
                running.forEach(goal -> goal.cancelled().set(true));
            }
            return Json.object().put("return_code", 0);
        });
    }

    private void handle(WebSocket socket, Client client, JsonNode request) {
        String topic = request.path("topic").asText();
        boolean fits = !request.has("type")
                || request.path("type")
                        .asText()
                        .equals(types.getOrDefault(
                                absolute(topic), request.path("type").asText()));
        switch (request.path("op").asText()) {
            case "subscribe" -> {
                boolean binary = request.path("compression").asText().equals("cbor");
                if (fits) {
                    client.subscriptions().put(topic, binary);
                    Optional.ofNullable(latched.get(absolute(topic)))
                            .ifPresent(message -> deliver(socket, topic, binary, message));
                }
            }
            case "unsubscribe" -> client.subscriptions().remove(topic);
            case "publish" -> received(absolute(topic), request.path("msg"));
            case "call_service" -> call(socket, request);
            case "send_action_goal" -> runGoal(socket, request);
            default -> {}
        }
    }

    private void received(String topic, JsonNode message) {
        String type = types.getOrDefault(topic, "");
        if (!type.contains("Twist") || type.endsWith("Stamped") == message.has("twist")) {
            listeners.getOrDefault(topic, unused -> {}).accept(message);
            publish(new Endpoint(topic, type), () -> message);
        }
    }

    private static ObjectNode reply(String op, JsonNode request, String nameField) {
        return Json.object()
                .put("op", op)
                .put("id", request.path("id").asText())
                .put(nameField, request.path(nameField).asText());
    }

    private void call(WebSocket socket, JsonNode request) {
        UnaryOperator<JsonNode> handler = services.get(request.path("service").asText());
        ObjectNode response = reply("service_response", request, "service").put("result", handler != null);
        send(
                socket,
                handler == null
                        ? response.put("values", "there is no such service")
                        : response.set("values", handler.apply(request.path("args"))),
                false);
    }

    private void runGoal(WebSocket socket, JsonNode request) {
        ToIntFunction<Goal> executor = actions.get(request.path("action").asText());
        ObjectNode result = reply("action_result", request, "action").put("result", executor != null);
        if (executor == null) {
            result.put("status", 0).put("values", "there is no such action server");
        } else {
            result.put(
                            "status",
                            executor.applyAsInt(new Goal(
                                    request.path("args"),
                                    new AtomicBoolean(),
                                    values -> send(
                                            socket,
                                            reply("action_feedback", request, "action")
                                                    .set("values", values),
                                            false))))
                    .putObject("values");
        }
        send(socket, result, false);
    }

    /** Drops every connection, as a failing network does. */
    public void dropClients() {
        clients.keySet().forEach(socket -> socket.closeConnection(1006, ""));
    }

    @Override
    public void close() {
        try {
            server.stop(500);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Sockets extends WebSocketServer {
        Sockets(InetSocketAddress address) {
            super(address, 1);
        }

        @Override
        public void onStart() {
            port.complete(getPort());
        }

        @Override
        public void onOpen(WebSocket socket, ClientHandshake handshake) {
            // Any web page could otherwise reach a server on loopback.
            if (handshake.hasFieldValue("Origin")
                    && !handshake.getFieldValue("Origin").matches("https?://(127\\.0\\.0\\.1|localhost)(:\\d+)?")) {
                socket.close();
                return;
            }
            clients.put(
                    socket,
                    new Client(
                            Executors.newSingleThreadExecutor(Threads.daemons("rowan-bridge")),
                            new ConcurrentHashMap<>()));
        }

        @Override
        public void onMessage(WebSocket socket, String text) {
            Optional.ofNullable(clients.get(socket))
                    .ifPresent(client -> client.requests().execute(() -> {
                        try {
                            handle(socket, client, Json.parse(text));
                        } catch (IllegalArgumentException e) {
                            send(
                                    socket,
                                    Json.object()
                                            .put("op", "status")
                                            .put("level", "error")
                                            .put("msg", Conversions.reason(e)),
                                    false);
                        }
                    }));
        }

        @Override
        public void onClose(WebSocket socket, int code, String reason, boolean remote) {
            Optional.ofNullable(clients.remove(socket))
                    .ifPresent(client -> client.requests().shutdown());
        }

        @Override
        public void onError(@Nullable WebSocket socket, Exception error) {
            port.completeExceptionally(error);
        }
    }
}
