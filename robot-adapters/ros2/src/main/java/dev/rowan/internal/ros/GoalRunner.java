package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Runs one action's goals, one at a time, and makes sure that each is over before the next begins.
 *
 * <p>Closing a socket stops no goal, a blocked socket does not read its own cancel, and after a reconnect the goal's id means
 * nothing. So goals are ended through the action's cancel service, which ends all of them. That would end a successor too,
 * which is why a successor waits.
 */
final class GoalRunner {
    private static final double CANCEL_EVERY_SECONDS = 0.3;
    private static final double SETTLE_SECONDS = 3;

    /** A goal that has not been seen to end may still be accepted late, so its action is cancelled for this long. */
    private static final double DOUBT_SECONDS = 60;

    private static final int EXECUTING = 2;

    /** How a goal ended. It is interrupted if it was no longer wanted, and unanswered if its server is silent or not there. */
    enum Kind {
        SUCCEEDED,
        ABORTED,
        REJECTED,
        UNANSWERED,
        INTERRUPTED,
        FAILED
    }

    record Ending(Kind kind, String reason, JsonNode result) {
        Ending(Kind kind, String reason) {
            this(kind, reason, Json.object());
        }

        Optional<String> failure() {
            return kind == Kind.SUCCEEDED ? Optional.empty() : Optional.of(reason);
        }
    }

    private final Transport transport;
    private final Endpoint action;
    private final Runnable stopWheels;
    private final ReentrantLock turn = new ReentrantLock(true);
    private final List<CompletableFuture<?>> cancels = new CopyOnWriteArrayList<>();
    private volatile boolean busy;
    private volatile double heardAt;
    private double inDoubtUntil = Double.NEGATIVE_INFINITY;
    private double cancelledAt = Double.NEGATIVE_INFINITY;

    /** The last argument is run along with each cancel. */
    GoalRunner(Transport transport, Endpoint action, Runnable stopWheels) {
        this.transport = transport;
        this.action = action;
        this.stopWheels = stopWheels;
        transport.subscribe(
                action.statusTopic(),
                Transport.Delivery.LATCHED,
                message -> busy = message.findValues("status").stream()
                        .anyMatch(status -> status.asInt() > 0 && status.asInt() <= EXECUTING));
    }

    /** Blocks until the goal has ended, or is no longer wanted and has been stopped. */
    Ending run(JsonNode goal, double silenceSeconds, BooleanSupplier wanted, Consumer<JsonNode> feedback) {
        while (!turn.tryLock()) {
            if (!wanted.getAsBoolean()) {
                return new Ending(Kind.INTERRUPTED, "it was halted");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        try {
            awaitCancels();
            return wanted.getAsBoolean()
                    ? follow(goal, silenceSeconds, wanted, feedback)
                    : new Ending(Kind.INTERRUPTED, "it was halted");
        } finally {
            turn.unlock();
        }
    }

    private Ending follow(JsonNode goal, double silenceSeconds, BooleanSupplier wanted, Consumer<JsonNode> feedback) {
        inDoubtUntil = Double.NEGATIVE_INFINITY;
        heardAt = now();
        int session = transport.session();
        CompletableFuture<Transport.Outcome> outcome = transport.send(action, goal, values -> {
            heardAt = now();
            feedback.accept(values);
        });
        while (!outcome.isDone()
                && transport.session() == session
                && now() - heardAt < silenceSeconds
                && wanted.getAsBoolean()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        if (hasEnded(outcome)) {
            return endingOf(outcome.join());
        }
        Ending ending = new Ending(Kind.INTERRUPTED, "it was halted");
        if (outcome.isDone() || transport.session() != session) {
            ending = new Ending(Kind.FAILED, "the link to the robot was lost");
        } else if (now() - heardAt >= silenceSeconds) {
            ending = new Ending(
                    Kind.UNANSWERED,
                    action.name() + " has been silent for " + Conversions.toText(silenceSeconds)
                            + " s; check that its server is running");
        }
        settle(outcome);
        return ending;
    }

    private static boolean hasEnded(CompletableFuture<Transport.Outcome> outcome) {
        return outcome.isDone() && !outcome.isCompletedExceptionally();
    }

    private Ending endingOf(Transport.Outcome outcome) {
        JsonNode result = outcome.result();
        if (outcome.succeeded()
                && Messages.claimsSuccess(result)
                && !(action.type().endsWith("/Dock")
                        && !result.path("is_docked").asBoolean(true))) {
            return new Ending(Kind.SUCCEEDED, "", result);
        }
        String reason = outcome.succeeded() ? "it did not reach its goal" : outcome.reason();
        Kind kind = reason.contains("aborted")
                ? Kind.ABORTED
                : reason.contains("rejected")
                        ? Kind.REJECTED
                        : reason.contains("action server") ? Kind.UNANSWERED : Kind.FAILED;
        String code = result.path("error_code").asInt() == 0
                ? ""
                : " (error "
                        + (result.path("error_code") + " "
                                        + result.path("error_msg").asText())
                                .strip() + ")";
        return new Ending(kind, action.name() + " failed: " + reason + code, result);
    }

    /** A cancel that overtakes its goal is lost, and none is acknowledged, so it is repeated until the goal's result comes. */
    private void settle(CompletableFuture<Transport.Outcome> outcome) {
        cancelledAt = Double.NEGATIVE_INFINITY;
        Graph.waitFor(SETTLE_SECONDS, () -> {
            stopWheels.run();
            if (!hasEnded(outcome)) {
                cancel();
            }
            return hasEnded(outcome) || transport.session() == 0;
        });
        if (!hasEnded(outcome)) {
            inDoubtUntil = now() + DOUBT_SECONDS;
        }
        outcome.cancel(false);
        awaitCancels();
    }

    private void cancel() {
        cancels.removeIf(Future::isDone);
        if (transport.session() != 0 && now() - cancelledAt > CANCEL_EVERY_SECONDS) {
            cancelledAt = now();
            cancels.add(transport.call(action.cancelService(), Json.object()).orTimeout(2, TimeUnit.SECONDS));
        }
    }

    /** A cancel that is still on its way must not meet the next goal. */
    private void awaitCancels() {
        Graph.waitFor(SETTLE_SECONDS, () -> cancels.stream().allMatch(Future::isDone));
    }

    /** Ends whatever an earlier connection, or an earlier process, left running. */
    void cancelLeftovers() {
        betweenGoals(() -> {
            cancelledAt = Double.NEGATIVE_INFINITY;
            cancel();
        });
    }

    /** Call it often. Under a stop it ends other programs' goals too. */
    void guard(boolean stopped) {
        betweenGoals(() -> {
            if (busy && (stopped || now() < inDoubtUntil)) {
                cancel();
                stopWheels.run();
            }
        });
    }

    private void betweenGoals(Runnable work) {
        if (turn.tryLock()) {
            try {
                work.run();
            } finally {
                turn.unlock();
            }
        }
    }

    boolean isIdle() {
        return !turn.isLocked() && cancels.stream().allMatch(Future::isDone);
    }

    private static double now() {
        return Clock.SYSTEM.seconds();
    }
}
