package dev.rowan.internal.ros.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.value.Json;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One subscription. rosbridge reports no errors, so it is made again, in another way where there is one, until something comes. */
final class Subscription {
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final int BULKY_THROTTLE_MILLIS = 60;
    private static final int BORROWINGS = 8;

    final Endpoint topic;
    final Transport.Delivery delivery;
    private final Consumer<JsonNode> listener;
    private boolean binary;
    private boolean publisherSeen;
    private boolean heard;
    private long askedAt;
    private long borrowAt;
    private int borrowings;

    Subscription(Endpoint topic, Transport.Delivery delivery, Consumer<JsonNode> listener) {
        this.topic = topic;
        this.delivery = delivery;
        this.listener = listener;
        binary = prefersBinary();
    }

    private boolean prefersBinary() {
        return delivery == Transport.Delivery.NEWEST || delivery == Transport.Delivery.BULKY;
    }

    /**
     * rosbridge shares one ROS subscription among the clients that spell a topic alike, and gives a latecomer only one of
     * its latched messages. The name without its slash is the same topic, but a subscription of its own. It is
     * held only briefly, and again at uneven times, so that several Rowans each get their turn.
     */
    private void borrowOtherSpelling(BridgeSocket socket) {
        if (topic.name().endsWith("/tf_static") && borrowings > 0 && System.nanoTime() - borrowAt > 0) {
            String name = topic.name().substring(1);
            boolean takes = borrowings-- % 2 == 0;
            socket.send(takes ? request(name) : ending(name));
            borrowAt = System.nanoTime()
                    + TimeUnit.MILLISECONDS.toNanos(
                            takes ? 700 : ThreadLocalRandom.current().nextInt(2000));
        }
    }

    synchronized void start(BridgeSocket socket) {
        heard = false;
        askedAt = System.nanoTime();
        socket.send(request(topic.name()));
        borrowings = 2 * BORROWINGS;
        borrowAt = askedAt - 1;
        borrowOtherSpelling(socket);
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
                    .put("throttle_rate", delivery == Transport.Delivery.BULKY ? BULKY_THROTTLE_MILLIS : 0);
        }
        return request;
    }

    private static JsonNode ending(String name) {
        return Json.object().put("op", "unsubscribe").put("id", name).put("topic", name);
    }

    void stop(BridgeSocket socket) {
        socket.send(ending(topic.name()));
    }

    /** CBOR above the server's size limit is dropped in silence, whereas JSON is sent in fragments. */
    synchronized void retryIfSilent(BridgeSocket socket) {
        borrowOtherSpelling(socket);
        // JSON may only have worked because the robot started just then, so CBOR gets one more chance.
        boolean worthBinary = heard && prefersBinary() && !binary && !publisherSeen;
        publisherSeen |= heard;
        if (worthBinary || (!heard && System.nanoTime() - askedAt > RETRY_NANOS)) {
            binary = prefersBinary() && !binary;
            stop(socket);
            start(socket);
        }
    }

    void deliver(JsonNode message) {
        synchronized (this) {
            heard = true;
        }
        listener.accept(message);
    }
}
