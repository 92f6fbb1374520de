package dev.rowan.internal.ros.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.value.Json;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One subscription. rosbridge reports no errors, so it is asked for again, in another way where there is one, until
 * something comes. Asking again changes a subscription's terms without ending it.
 */
final class Subscription {
    private static final double RETRY_SECONDS = 3;
    private static final double SLOWEST_RETRY_SECONDS = 30;
    private static final double RENEW_SECONDS = 5;
    private static final double SLOWEST_RENEW_SECONDS = 300;
    private static final double BORROW_SECONDS = 1;

    /** Slow enough for any image, until its size is known. */
    private static final int FIRST_THROTTLE_MILLIS = 1000;

    final Endpoint topic;
    final Transport.Delivery delivery;
    final List<Consumer<JsonNode>> listeners = new CopyOnWriteArrayList<>();
    private final Backoff retries = new Backoff(RETRY_SECONDS, SLOWEST_RETRY_SECONDS);
    private final Backoff renewals = new Backoff(RENEW_SECONDS, SLOWEST_RENEW_SECONDS);
    private int throttleMillis;
    private boolean binary;
    private boolean publisherSeen;
    private boolean heard;
    private double borrowedUntil = Double.NaN;
    private @Nullable JsonNode latched;

    Subscription(Endpoint topic, Transport.Delivery delivery) {
        this.topic = topic;
        this.delivery = delivery;
        binary = prefersBinary();
        throttleMillis = delivery == Transport.Delivery.BULKY ? FIRST_THROTTLE_MILLIS : 0;
    }

    private boolean prefersBinary() {
        return delivery == Transport.Delivery.NEWEST || delivery == Transport.Delivery.BULKY;
    }

    /** A latecomer is given the message that is latched. */
    synchronized void add(Consumer<JsonNode> listener) {
        listeners.add(listener);
        Optional.ofNullable(latched).ifPresent(listener);
    }

    synchronized void start(BridgeSocket socket) {
        retries.reset();
        renewals.reset();
        latched = null;
        ask(socket);
        borrowOtherSpelling(socket);
    }

    private void ask(BridgeSocket socket) {
        heard = false;
        socket.send(request(topic.name()));
    }

    /**
     * rosbridge shares one ROS subscription among the clients that spell a topic alike, and gives a latecomer only one of
     * its latched messages. The name without its slash is the same topic, but a subscription of its own. It is held only
     * briefly, so that other Rowans get their turn.
     */
    private void borrowOtherSpelling(BridgeSocket socket) {
        if (isStaticTf()) {
            socket.send(request(topic.name().substring(1)));
            borrowedUntil = Clock.SYSTEM.seconds() + BORROW_SECONDS;
        }
    }

    private boolean isStaticTf() {
        return topic.name().endsWith("/tf_static");
    }

    private JsonNode request(String name) {
        // Never a queue above 1, which delivers stale messages, nor a fragment_size, which sticks to the connection.
        ObjectNode request = Json.object()
                .put("op", "subscribe")
                .put("id", name)
                .put("topic", name)
                .put("type", topic.type());
        if (delivery == Transport.Delivery.LATCHED) {
            request.putObject("qos")
                    .put("durability", "transient_local")
                    .put("reliability", "reliable")
                    .put("history", "keep_last")
                    .put("depth", 100);
        } else if (prefersBinary()) {
            request.put("compression", binary ? "cbor" : "none")
                    .put("queue_length", 1)
                    .put("throttle_rate", throttleMillis);
        }
        return request;
    }

    private static JsonNode ending(String name) {
        return Json.object().put("op", "unsubscribe").put("id", name).put("topic", name);
    }

    void stop(BridgeSocket socket) {
        socket.send(ending(topic.name()));
    }

    synchronized void throttle(BridgeSocket socket, int millis) {
        throttleMillis = millis;
        socket.send(request(topic.name()));
    }

    /** rosbridge chooses a subscription's quality of service once, and it may not suit a publisher that came later. */
    synchronized void renew(BridgeSocket socket) {
        if (!renewals.isDue()) {
            return;
        }
        if (isStaticTf()) {
            borrowOtherSpelling(socket);
        } else {
            stop(socket);
            retries.reset();
            ask(socket);
        }
    }

    /** CBOR above the server's size limit is dropped in silence, whereas JSON is sent in fragments. */
    synchronized void retryIfSilent(BridgeSocket socket) {
        if (Clock.SYSTEM.seconds() > borrowedUntil) {
            borrowedUntil = Double.NaN;
            socket.send(ending(topic.name().substring(1)));
        }
        // JSON may only have worked because the robot started just then, so CBOR gets one more chance.
        boolean worthBinary = heard && prefersBinary() && !binary && !publisherSeen;
        publisherSeen |= heard;
        if (worthBinary) {
            retries.reset();
        }
        if (worthBinary || (!heard && retries.isDue())) {
            binary = prefersBinary() && !binary;
            ask(socket);
        }
    }

    void deliver(JsonNode message) {
        synchronized (this) {
            heard = true;
            latched = delivery == Transport.Delivery.LATCHED ? message : null;
            if (!isStaticTf()) {
                renewals.reset();
            }
        }
        listeners.forEach(listener -> listener.accept(message));
    }
}
