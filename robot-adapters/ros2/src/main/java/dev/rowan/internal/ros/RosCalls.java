package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The link's calls, each on a thread of its own and under the robot's brakes. */
final class RosCalls implements RosLink {
    private static final String STOPPED = "the robot is stopped";
    private static final double DISCOVERY_SECONDS = 0.7;
    private static final double ECHO_SECONDS = 3;
    private static final double REPEAT_SECONDS = 0.1;

    /** A topic's last few messages, newest first. Its subscription is never ended. */
    private static final class Feed {
        private static final int KEPT = 50;

        private record Heard(JsonNode message, double seconds, int session) {}

        private final double openedAt = Clock.SYSTEM.seconds();
        private final Deque<Heard> heard = new ArrayDeque<>();

        synchronized void add(JsonNode message, int session, boolean bulky) {
            heard.addFirst(new Heard(message, Clock.SYSTEM.seconds(), session));
            if (heard.size() > (bulky ? 1 : KEPT)) {
                heard.removeLast();
            }
        }

        synchronized List<JsonNode> since(double seconds, int session) {
            return heard.stream()
                    .filter(each -> each.seconds() >= seconds && each.session() == session)
                    .map(Heard::message)
                    .toList();
        }
    }

    private final Graph graph;
    private final Goals goals;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("rowan-ros-call"));
    private final Map<String, String> types = new ConcurrentHashMap<>();
    private final Map<String, Feed> feeds = new ConcurrentHashMap<>();

    RosCalls(Graph graph, Goals goals, Endpoint commands) {
        this.graph = graph;
        this.goals = goals;
        Stream.concat(Stream.of(Role.values()).flatMap(role -> graph.profile.find(role).stream()), Stream.of(commands))
                .filter(endpoint -> endpoint.type().contains("/msg/"))
                .forEach(topic -> types.put(topic.name(), topic.type()));
    }

    private CompletableFuture<Answer> start(Endpoint given, BiFunction<Endpoint, BooleanSupplier, Answer> work) {
        CompletableFuture<Answer> answer = new CompletableFuture<>();
        Endpoint endpoint = new Endpoint(graph.profile.resolve(given.name()), given.type());
        threads.execute(() -> {
            try {
                Graph.waitFor(1, goals::isSwept);
                if (graph.transport.session() == 0) {
                    throw new IllegalStateException("the link to the robot is lost: " + graph.transport.problem());
                }
                BooleanSupplier wanted = () -> !answer.isDone() && !goals.isBraked();
                answer.complete(wanted.getAsBoolean() ? work.apply(endpoint, wanted) : failed(STOPPED));
            } catch (RuntimeException e) {
                answer.complete(failed(endpoint.name() + " failed: "
                        + Conversions.reason(
                                e instanceof CompletionException ? Objects.requireNonNullElse(e.getCause(), e) : e)));
            }
        });
        return answer;
    }

    private static Answer failed(String reason) {
        return new Answer(Json.object(), Optional.of(reason));
    }

    @Override
    public CompletableFuture<Answer> act(Endpoint given, JsonNode goal) {
        return start(given, (action, wanted) -> {
            GoalRunner.Ending ending = goals.of(action).run(goal, Double.POSITIVE_INFINITY, wanted, feedback -> {});
            return ending.kind() == GoalRunner.Kind.INTERRUPTED
                    ? failed(STOPPED)
                    : new Answer(ending.result(), ending.failure());
        });
    }

    @Override
    public CompletableFuture<Answer> call(Endpoint given, JsonNode request) {
        return start(given, (service, wanted) -> {
            CompletableFuture<JsonNode> call = graph.transport.call(service, request);
            Graph.waitFor(Double.POSITIVE_INFINITY, () -> call.isDone() || !wanted.getAsBoolean());
            if (call.cancel(false)) {
                return failed(STOPPED);
            }
            JsonNode response = call.join();
            return new Answer(
                    response,
                    Messages.claimsSuccess(response)
                            ? Optional.empty()
                            : Optional.of(service.name() + " failed: "
                                    + response.path("message").asText("it gave no reason")));
        });
    }

    /** rosbridge drops a message that does not fit its type in silence, so it must be heard back. */
    @Override
    public CompletableFuture<Answer> publish(Endpoint given, JsonNode message, double seconds) {
        return start(given, (topic, wanted) -> {
            Feed feed = feedOf(topic, false);
            graph.transport.advertise(topic);
            Graph.waitFor(feed.openedAt + DISCOVERY_SECONDS - Clock.SYSTEM.seconds(), () -> !wanted.getAsBoolean());
            double began = Clock.SYSTEM.seconds();
            AtomicBoolean heard = new AtomicBoolean();
            BooleanSupplier echoed = () -> {
                if (feed.since(began, graph.transport.session()).stream().anyMatch(echo -> holds(echo, message))) {
                    heard.set(true);
                }
                return heard.get();
            };
            boolean sent = false;
            while (wanted.getAsBoolean() && (!sent || Clock.SYSTEM.seconds() - began < seconds)) {
                graph.transport.publish(topic, message);
                sent = true;
                Graph.waitFor(REPEAT_SECONDS, () -> (echoed.getAsBoolean() && seconds == 0) || !wanted.getAsBoolean());
            }
            if (sent && topic.type().matches("geometry_msgs/msg/Twist(Stamped)?")) {
                graph.transport.publish(topic, Json.object());
            }
            Graph.waitFor(ECHO_SECONDS, () -> echoed.getAsBoolean() || !wanted.getAsBoolean());
            if (!wanted.getAsBoolean()) {
                return failed(STOPPED);
            }
            return heard.get()
                    ? new Answer(message, Optional.empty())
                    : failed("the message on " + topic.name() + " was not heard back; check its type and its fields");
        });
    }

    /** Whether a message has the fields of another. Bytes come back as text, and floats less exact. */
    private static boolean holds(JsonNode whole, JsonNode part) {
        if (part.isObject()) {
            return part.properties().stream().allMatch(field -> holds(whole.path(field.getKey()), field.getValue()));
        }
        if (part.isArray()) {
            return whole.isTextual()
                    || (whole.size() == part.size()
                            && IntStream.range(0, part.size()).allMatch(i -> holds(whole.path(i), part.path(i))));
        }
        return part.isNumber()
                ? whole.isNumber() && Math.abs(whole.asDouble() - part.asDouble()) <= 1e-6 * Math.abs(part.asDouble())
                : whole.asText().equals(part.asText());
    }

    @Override
    public CompletableFuture<Answer> read(Endpoint given, boolean latched, double maxAgeSeconds) {
        double since = latched ? Double.NEGATIVE_INFINITY : Clock.SYSTEM.seconds() - maxAgeSeconds;
        Supplier<Optional<Answer>> known = () -> Optional.ofNullable(feeds.get(graph.profile.resolve(given.name())))
                .filter(unused -> given.type().equals(types.get(graph.profile.resolve(given.name()))))
                .flatMap(feed ->
                        feed.since(since, graph.transport.session()).stream().findFirst())
                .map(message -> new Answer(message, Optional.empty()));
        return known.get()
                .map(CompletableFuture::completedFuture)
                .orElseGet(() -> start(given, (topic, wanted) -> {
                    feedOf(topic, latched);
                    Graph.waitFor(Double.POSITIVE_INFINITY, () -> known.get().isPresent() || !wanted.getAsBoolean());
                    return known.get().orElse(failed(STOPPED));
                }));
    }

    private Feed feedOf(Endpoint topic, boolean latched) {
        String type = types.computeIfAbsent(topic.name(), unused -> topic.type());
        if (!type.equals(topic.type())) {
            throw new IllegalArgumentException("its type is " + type + ", not " + topic.type());
        }
        boolean bulky = type.matches(".*(Image|PointCloud2)");
        return feeds.computeIfAbsent(topic.name(), unused -> {
            Feed feed = new Feed();
            graph.transport.subscribe(
                    topic,
                    latched ? Transport.Delivery.LATCHED : bulky ? Transport.Delivery.BULKY : Transport.Delivery.EVERY,
                    message -> feed.add(message, graph.transport.session(), bulky));
            return feed;
        });
    }
}
