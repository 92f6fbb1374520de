package dev.rowan.internal.ros.served;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.run.Lazy;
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
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
    /** Not a status of ROS: the goal was never accepted. */
    public static final int REJECTED = 0;

    private static final int FATAL_UNSUBSCRIPTIONS = 10;
    private static final double SLOW_BITS_PER_SECOND = 100e6;

    /** A goal, as whatever carries it out sees it. */
    public record Goal(JsonNode arguments, AtomicBoolean cancelled, Consumer<JsonNode> feedback, ObjectNode result) {}

    private final Map<String, String> types = new ConcurrentSkipListMap<>();
    private final Map<String, Consumer<JsonNode>> listeners = new ConcurrentHashMap<>();
    private final Map<String, JsonNode> latched = new ConcurrentHashMap<>();
    private final Map<String, UnaryOperator<JsonNode>> services = new ConcurrentHashMap<>();
    private final Map<String, ToIntFunction<Goal>> actions = new ConcurrentHashMap<>();
    private final Map<WebSocket, Connection> clients = new ConcurrentHashMap<>();
    private final Map<String, Long> bytesSent = new ConcurrentHashMap<>();
    private final AtomicInteger unsubscriptions = new AtomicInteger();
    private final Set<Habit> habits;
    private volatile Predicate<String> muted = topic -> false;
    private final CompletableFuture<Integer> port = new CompletableFuture<>();
    private final WebSocketServer server;

    /** Port 0 is any. */
    public BridgeServer(int wantedPort, Set<Habit> habits) {
        this.habits = habits;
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

    public boolean has(Habit habit) {
        return habits.contains(habit);
    }

    /** How much has gone out so far, by topic. */
    public Map<String, Long> bytesSent() {
        return Map.copyOf(bytesSent);
    }

    public int unsubscriptions() {
        return unsubscriptions.get();
    }

    public void listen(Endpoint topic, Consumer<JsonNode> listener) {
        types.put(topic.name(), topic.type());
        listeners.put(topic.name(), listener);
    }

    public void latch(Endpoint topic, JsonNode message) {
        latched.put(topic.name(), message);
        publish(topic, () -> message);
    }

    /** The message is only made if it goes to someone, and then on another thread. */
    public void publish(Endpoint topic, Supplier<JsonNode> message) {
        types.put(topic.name(), topic.type());
        if (!muted.test(topic.name())) {
            Lazy<JsonNode> once = new Lazy<>(message);
            clients.values().forEach(client -> client.offer(topic.name(), once));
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

    private void handle(Connection client, JsonNode request) {
        String topic = Connection.absolute(request.path("topic").asText());
        String type = request.path("type").asText();
        switch (request.path("op").asText()) {
            case "subscribe" -> {
                if (type.isEmpty() || type.equals(types.getOrDefault(topic, type))) {
                    client.subscribe(request, latched.get(topic));
                }
            }
            case "unsubscribe" -> {
                client.unsubscribe(request.path("topic").asText());
                if (unsubscriptions.incrementAndGet() == FATAL_UNSUBSCRIPTIONS && has(Habit.FRAGILE_BRIDGE)) {
                    close();
                }
            }
            case "advertise" -> types.putIfAbsent(topic, type);
            case "publish" -> received(topic, request.path("msg"));
            case "call_service" -> call(client, request);
            case "send_action_goal" -> runGoal(client, request);
            default -> {}
        }
    }

    private void received(String topic, JsonNode message) {
        String type = types.getOrDefault(topic, "");
        if (!type.contains("Twist") || message.isEmpty() || type.endsWith("Stamped") == message.has("twist")) {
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

    private void call(Connection client, JsonNode request) {
        UnaryOperator<JsonNode> handler = services.get(request.path("service").asText());
        ObjectNode response = reply("service_response", request, "service").put("result", handler != null);
        client.reply(
                handler == null
                        ? response.put("values", "there is no such service")
                        : response.set("values", handler.apply(request.path("args"))));
    }

    private void runGoal(Connection client, JsonNode request) {
        ToIntFunction<Goal> executor = actions.get(request.path("action").asText());
        Goal goal = new Goal(
                request.path("args"),
                new AtomicBoolean(),
                values ->
                        client.reply(reply("action_feedback", request, "action").set("values", values)),
                Json.object());
        int status = executor == null ? REJECTED : executor.applyAsInt(goal);
        ObjectNode result = reply("action_result", request, "action")
                .put("result", status != REJECTED)
                .put("status", status);
        client.reply(
                status != REJECTED
                        ? result.set("values", goal.result())
                        : result.put(
                                "values",
                                executor == null ? "there is no such action server" : "Action goal was rejected"));
    }

    /** Silences some topics, as a failing driver does. */
    public void mute(Predicate<String> topics) {
        muted = topics;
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
                    new Connection(
                            socket,
                            has(Habit.SLOW_LINK) ? SLOW_BITS_PER_SECOND : Double.POSITIVE_INFINITY,
                            (topic, bytes) -> bytesSent.merge(topic, (long) bytes, Long::sum)));
        }

        @Override
        public void onMessage(WebSocket socket, String text) {
            Optional.ofNullable(clients.get(socket))
                    .ifPresent(client -> client.requests.execute(() -> {
                        try {
                            handle(client, Json.parse(text));
                        } catch (IllegalArgumentException e) {
                            client.reply(Json.object()
                                    .put("op", "status")
                                    .put("level", "error")
                                    .put("msg", Conversions.reason(e)));
                        }
                    }));
        }

        @Override
        public void onClose(WebSocket socket, int code, String reason, boolean remote) {
            Optional.ofNullable(clients.remove(socket)).ifPresent(Connection::close);
        }

        @Override
        public void onError(@Nullable WebSocket socket, Exception error) {
            port.completeExceptionally(error);
        }
    }
}
