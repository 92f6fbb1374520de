package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.robot.Base;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Runs one goal at a time, and makes sure that it is over before anything else drives.
 *
 * <p>Closing a socket stops no goal, a blocked socket does not read its own cancel, and after a reconnect the goal's id
 * means nothing. So goals are ended through the action's cancel service, which ends all of them. That would end a
 * successor too, which is why only one thread uses this, and a successor waits.
 */
final class GoalRunner {
    private static final double CANCEL_EVERY_SECONDS = 0.3;
    private static final double SETTLE_SECONDS = 3;
    /** A goal that has not been seen to end may still be accepted late, so its action is cancelled for this long. */
    private static final double DOUBT_SECONDS = 60;

    private static final int EXECUTING = 2;

    private final Graph graph;
    private final Base base;
    private final Supplier<Optional<String>> fault;
    private final double silenceSeconds;
    private final List<Endpoint> actions;
    private final Set<Endpoint> busy = ConcurrentHashMap.newKeySet();
    private final Map<Endpoint, Double> inDoubtUntil = new HashMap<>();
    private final Map<Endpoint, Double> cancelledAt = new HashMap<>();
    private final List<CompletableFuture<?>> cancels = new ArrayList<>();
    private volatile double heardAt;

    /** The fault is whatever makes driving unsafe at the moment. */
    GoalRunner(Graph graph, Base base, Supplier<Optional<String>> fault) {
        this.graph = graph;
        this.base = base;
        this.fault = fault;
        silenceSeconds = graph.profile.number("action_silence");
        actions = Stream.of(Role.values())
                .filter(Role::isAction)
                .flatMap(role -> graph.profile.find(role).stream())
                .toList();
        actions.forEach(
                action -> graph.transport.subscribe(action.statusTopic(), Transport.Delivery.LATCHED, message -> {
                    boolean active = message.findValues("status").stream()
                            .anyMatch(status -> status.asInt() > 0 && status.asInt() <= EXECUTING);
                    if (active) {
                        busy.add(action);
                    } else {
                        busy.remove(action);
                    }
                }));
    }

    /** Blocks until the goal has ended, or is no longer wanted and has been stopped. Gives why it failed, if it did. */
    Optional<String> run(Endpoint action, JsonNode goal, BooleanSupplier wanted, Consumer<JsonNode> feedback) {
        Optional<String> unsafe = fault.get();
        if (unsafe.isPresent() || !wanted.getAsBoolean()) {
            return unsafe.or(() -> Optional.of("it was halted"));
        }
        inDoubtUntil.remove(action);
        heardAt = now();
        int session = graph.transport.session();
        // A Create 3 undocks without feedback.
        double limit = silenceSeconds * (action.type().contains("Undock") ? 4 : 1);
        CompletableFuture<Transport.Outcome> outcome = graph.transport.send(action, goal, values -> {
            heardAt = now();
            feedback.accept(values);
        });
        Supplier<Optional<String>> trouble = () -> fault.get()
                .or(() -> Optional.of("the link to the robot was lost")
                        .filter(unused -> graph.transport.session() != session))
                .or(() -> Optional.of(action.name() + " has been silent for " + Conversions.toText(limit)
                                + " s; check that Nav2 is running")
                        .filter(unused -> now() - heardAt > limit));
        Optional<String> reason = Optional.empty();
        while (!outcome.isDone() && wanted.getAsBoolean() && reason.isEmpty()) {
            reason = trouble.get();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        if (hasEnded(outcome)) {
            return failureOf(action, outcome.join());
        }
        String why =
                outcome.isCompletedExceptionally() ? "the link to the robot was lost" : reason.orElse("it was halted");
        settle(action, outcome);
        return Optional.of(why);
    }

    private static boolean hasEnded(CompletableFuture<Transport.Outcome> outcome) {
        return outcome.isDone() && !outcome.isCompletedExceptionally();
    }

    private static Optional<String> failureOf(Endpoint action, Transport.Outcome outcome) {
        JsonNode result = outcome.result();
        if (outcome.succeeded()
                && result.path("success").asBoolean(true)
                && !(action.type().endsWith("/Dock")
                        && !result.path("is_docked").asBoolean())) {
            return Optional.empty();
        }
        return Optional.of(action.name() + " failed: "
                + (outcome.succeeded() ? "it did not reach its goal" : outcome.reason())
                + (result.path("error_code").asInt() == 0
                        ? ""
                        : " (error "
                                + (result.path("error_code") + " "
                                                + result.path("error_msg").asText())
                                        .strip() + ")"));
    }

    /** A cancel that overtakes its goal is lost, and none is acknowledged, so it is repeated until the goal's result comes. */
    private void settle(Endpoint action, CompletableFuture<Transport.Outcome> outcome) {
        cancelledAt.remove(action);
        boolean ended = Graph.waitFor(SETTLE_SECONDS, () -> {
                    base.command(0, 0);
                    if (!hasEnded(outcome)) {
                        cancel(action);
                    }
                    return hasEnded(outcome) || graph.transport.session() == 0;
                })
                && hasEnded(outcome);
        if (!ended) {
            inDoubtUntil.put(action, now() + DOUBT_SECONDS);
        }
        outcome.cancel(false);
        awaitCancels();
    }

    private void cancel(Endpoint action) {
        cancels.removeIf(Future::isDone);
        if (graph.transport.session() != 0
                && now() - cancelledAt.getOrDefault(action, Double.NEGATIVE_INFINITY) > CANCEL_EVERY_SECONDS) {
            cancelledAt.put(action, now());
            cancels.add(
                    graph.transport.call(action.cancelService(), Json.object()).orTimeout(2, TimeUnit.SECONDS));
        }
    }

    /** A cancel that is still on its way must not meet the next goal. */
    void awaitCancels() {
        Graph.waitFor(SETTLE_SECONDS, () -> cancels.stream().allMatch(Future::isDone));
    }

    /** Ends whatever an earlier connection, or an earlier process, left running. */
    void cancelAll() {
        cancelledAt.clear();
        actions.forEach(this::cancel);
        base.command(0, 0);
        awaitCancels();
    }

    /** Call it often while no goal is wanted. Under a stop it ends other programs' goals too. */
    void guard(boolean stopped) {
        inDoubtUntil.values().removeIf(until -> now() > until);
        for (Endpoint action : busy) {
            if (stopped || inDoubtUntil.containsKey(action)) {
                cancel(action);
                base.command(0, 0);
            }
        }
    }

    private static double now() {
        return Clock.SYSTEM.seconds();
    }
}
