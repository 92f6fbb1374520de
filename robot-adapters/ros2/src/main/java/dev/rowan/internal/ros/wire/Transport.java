package dev.rowan.internal.ros.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Topics, services and actions. Messages are trees of their fields, with byte arrays as binary nodes or base64. No method
 * blocks, and nothing waits behind a running goal or a slow service.
 */
public interface Transport extends AutoCloseable {
    /** How a topic's messages should come. */
    enum Delivery {
        /** Including those that were published before the subscription. */
        LATCHED,
        EVERY,
        /** Older ones may be left out, and infinite numbers are kept. */
        NEWEST,
        /** Like {@link #NEWEST}, and without holding up other topics. */
        BULKY
    }

    /** How a goal ended. */
    record Outcome(boolean succeeded, String reason, JsonNode result) {}

    /** Lasts over reconnects. The listener must be quick. It joins those that the topic has under the same type. */
    void subscribe(Endpoint topic, Delivery delivery, Consumer<JsonNode> listener);

    /** Use it sparingly: much unsubscribing crashes rosbridge before 2.0.7 and 2.7.0. */
    void unsubscribe(Endpoint topic);

    /** Subscribes afresh, for a topic that is silent and should not be. It may be called often, and acts ever more rarely. */
    void renew(Endpoint topic);

    /** Asks for at least this long between the messages of a bulky topic. */
    void throttle(Endpoint topic, int millis);

    /** Announces a topic ahead of its first message, so that its subscribers can find it. */
    void advertise(Endpoint topic);

    /** Dropped while the link is down. */
    void publish(Endpoint topic, JsonNode message);

    /** Completes with the response, or exceptionally with the reason. It has no time limit of its own. */
    CompletableFuture<JsonNode> call(Endpoint service, JsonNode request);

    /** Cancelling the future only stops listening. The goal itself is cancelled through {@link Endpoint#cancelService}. */
    CompletableFuture<Outcome> send(Endpoint action, JsonNode goal, Consumer<JsonNode> feedback);

    /** Zero while the link is down, and otherwise a number that is new after each reconnect. */
    int session();

    /** Why the link is down, or last was. */
    String problem();

    @Override
    void close();
}
