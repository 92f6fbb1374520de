package dev.rowan.internal.ros.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.findings.Outcome;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A rosbridge client. With Humble's defaults a goal or a service call blocks its socket until it ends, so each gets a
 * socket of its own. Topics have two, so that images cannot hold up odometry or a stop.
 */
public final class Rosbridge implements Transport {
    private static final double SILENT_SECONDS = 3;
    private static final int SUCCEEDED = 4;
    private static final int CANCELLED = 5;

    private final URI address;
    private final Journal journal;
    private final HttpClient client = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .executor(Executors.newCachedThreadPool(Threads.daemons("rowan-ros")))
            .build();
    private final Map<String, Subscription> subscriptions = new ConcurrentHashMap<>();
    private final Set<Endpoint> advertised = new HashSet<>();
    private final Set<String> complainedOf = ConcurrentHashMap.newKeySet();
    private final Thread keeper;
    private BridgeSocket light;
    private BridgeSocket bulky;
    private int sessions;
    private volatile int session;
    private volatile String problem = "it has not answered yet";

    public Rosbridge(String url, Journal journal) {
        this.journal = journal;
        address = parse(url);
        light = new BridgeSocket(client, address, this::deliver);
        bulky = new BridgeSocket(client, address, this::deliver);
        keeper = Threads.start("rowan-ros-link", () -> {
            for (int round = 0; !Thread.currentThread().isInterrupted(); round++) {
                keepUp(round % 10 == 9);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        });
    }

    private static URI parse(String url) {
        try {
            URI uri = new URI(url);
            if (!List.of("ws", "wss").contains(String.valueOf(uri.getScheme()))
                    || uri.getHost() == null
                    || uri.getFragment() != null
                    || uri.getPort() > 65_535) {
                throw new URISyntaxException(url, "not a WebSocket address");
            }
            return uri;
        } catch (URISyntaxException e) {
            throw new BadInput("'" + url + "' is not a rosbridge address; write ws://HOST:9090", e);
        }
    }

    private synchronized void keepUp(boolean halfSecond) {
        Optional<String> broken = Stream.of(light, bulky)
                .flatMap(socket -> Stream.ofNullable(socket.ended().getNow(null)))
                .findFirst()
                .or(() -> Optional.of("it has been silent for 3 s")
                        .filter(unused -> light.silentSeconds() > SILENT_SECONDS));
        if (broken.isPresent()) {
            problem = broken.get();
            if (session != 0) {
                journal.tell("warning", "the link to the robot is lost: " + problem);
            }
            session = 0;
            Stream.of(light, bulky).forEach(socket -> socket.abort(problem));
            if (halfSecond) {
                light = new BridgeSocket(client, address, this::deliver);
                bulky = new BridgeSocket(client, address, this::deliver);
            }
        } else if (session == 0 && light.isOpen() && bulky.isOpen()) {
            advertised.clear();
            subscriptions.values().forEach(each -> each.start(socketOf(each)));
            session = ++sessions;
            if (session > 1) {
                journal.tell("robot", "the link to the robot is back");
            }
        } else if (session != 0 && halfSecond) {
            light.ping();
            subscriptions.values().forEach(each -> each.retryIfSilent(socketOf(each)));
        }
    }

    private BridgeSocket socketOf(Subscription subscription) {
        return subscription.delivery == Delivery.BULKY ? bulky : light;
    }

    private void deliver(JsonNode frame) {
        String topic = frame.path("topic").asText().replaceFirst("^/?", "/");
        try {
            Optional.ofNullable(subscriptions.get(topic))
                    .ifPresent(subscription -> subscription.deliver(frame.path("msg")));
        } catch (RuntimeException e) {
            if (complainedOf.add(topic)) {
                journal.tell("warning", topic + " cannot be used: " + Conversions.reason(e));
            }
        }
    }

    @Override
    public synchronized void subscribe(Endpoint topic, Delivery delivery, Consumer<JsonNode> listener) {
        Subscription known = subscriptions.get(topic.name());
        if (known != null && known.topic.equals(topic)) {
            known.add(listener);
            return;
        }
        Subscription subscription = new Subscription(topic, delivery);
        subscription.add(listener);
        subscriptions.put(topic.name(), subscription);
        if (session != 0) {
            subscription.start(socketOf(subscription));
        }
    }

    @Override
    public synchronized void unsubscribe(Endpoint topic) {
        Optional.ofNullable(subscriptions.remove(topic.name())).ifPresent(old -> old.stop(socketOf(old)));
    }

    @Override
    public synchronized void renew(Endpoint topic) {
        Optional.ofNullable(subscriptions.get(topic.name()))
                .filter(unused -> session != 0)
                .ifPresent(known -> known.renew(socketOf(known)));
    }

    @Override
    public synchronized void throttle(Endpoint topic, int millis) {
        Optional.ofNullable(subscriptions.get(topic.name()))
                .ifPresent(known -> known.throttle(socketOf(known), millis));
    }

    @Override
    public synchronized void advertise(Endpoint topic) {
        if (session != 0 && !advertised.contains(topic)) {
            if (advertised.removeIf(other -> other.name().equals(topic.name()))) {
                light.send(Json.object().put("op", "unadvertise").put("topic", topic.name()));
            }
            advertised.add(topic);
            light.send(Json.object()
                    .put("op", "advertise")
                    .put("topic", topic.name())
                    .put("type", topic.type()));
        }
    }

    @Override
    public synchronized void publish(Endpoint topic, JsonNode message) {
        advertise(topic);
        if (session != 0) {
            light.send(Json.object()
                    .put("op", "publish")
                    .put("topic", topic.name())
                    .set("msg", message));
        }
    }

    @Override
    public CompletableFuture<JsonNode> call(Endpoint service, JsonNode request) {
        CompletableFuture<JsonNode> response = new CompletableFuture<>();
        exchange(
                Json.object()
                        .put("op", "call_service")
                        .put("service", service.name())
                        .put("type", service.type())
                        .set("args", request),
                response,
                frame -> {
                    if (frame.path("result").asBoolean()) {
                        response.complete(frame.path("values"));
                    } else if (frame.has("result")) {
                        response.completeExceptionally(
                                new IOException(frame.path("values").asText()));
                    }
                });
        return response;
    }

    @Override
    public CompletableFuture<Outcome> send(Endpoint action, JsonNode goal, Consumer<JsonNode> feedback) {
        CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        exchange(
                Json.object()
                        .put("op", "send_action_goal")
                        .put("action", action.name())
                        .put("action_type", action.type())
                        .put("feedback", true)
                        .set("args", goal),
                outcome,
                frame -> {
                    if (frame.path("op").asText().equals("action_feedback")) {
                        feedback.accept(frame.path("values"));
                    } else if (frame.path("op").asText().equals("action_result")) {
                        outcome.complete(outcomeOf(frame));
                    }
                });
        return outcome;
    }

    /** {@code result: true} only says that the goal ended. Without it, the values are the text of an error. */
    private static Outcome outcomeOf(JsonNode frame) {
        JsonNode values = frame.path("values");
        if (!frame.path("result").asBoolean()) {
            return new Outcome(false, values.asText(), Json.object());
        }
        int status = frame.path("status").asInt();
        return new Outcome(
                status == SUCCEEDED,
                status == SUCCEEDED ? "" : status == CANCELLED ? "it was cancelled on the robot" : "it was aborted",
                values);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // both callbacks only tidy up
    private void exchange(ObjectNode request, CompletableFuture<?> answer, Consumer<JsonNode> listener) {
        BridgeSocket socket = new BridgeSocket(client, address, listener);
        socket.send(request.put("id", "rowan"));
        socket.ended()
                .thenAccept(reason ->
                        answer.completeExceptionally(new IOException("the link to the robot is lost: " + reason)));
        answer.whenComplete((value, failure) -> socket.close());
    }

    @Override
    public int session() {
        return session;
    }

    @Override
    public String problem() {
        return problem;
    }

    /** Waits a moment for what was published last, which is the command to stop. */
    @Override
    public void close() {
        keeper.interrupt();
        CompletableFuture<String> closed;
        synchronized (this) {
            session = 0;
            bulky.abort("it was closed");
            closed = light.close();
        }
        closed.join();
    }
}
