package dev.rowan.internal.hub.sensors;

import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.web.EventLoops;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttSubscriptionOption;
import io.netty.handler.codec.mqtt.MqttTopicSubscription;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.TrustOptions;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import io.vertx.mqtt.MqttClientWillOptions;
import io.vertx.mqtt.messages.MqttPublishMessage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The link to the MQTT broker. Its session outlasts the hub, so the broker keeps what is published meanwhile. All hubs use the
 * same client id, so the broker gives each message to one of them. Its state belongs to one event loop.
 */
public final class Broker implements AutoCloseable {
    /** The broker drops larger packets for us, so that none can fill the memory. */
    private static final int MOST_PACKET_BYTES = 256 << 10;
    /** With this many unconfirmed, a broker holds nothing back. So the retained messages do come before the next answer. */
    private static final int IN_FLIGHT = 30_000;

    private static final int TOPICS_AT_ONCE = 200;
    private static final int WAIT_SECONDS = 10;

    private final HubConfig.Server server;
    private final MqttClientOptions options;
    private final String statusTopic;
    private final Vertx vertx;
    private final Context loop;
    private volatile @Nullable MqttClient client;
    private volatile boolean up;
    private boolean subscribing;
    private boolean connecting;

    public Broker(HubConfig.Server server, String clientId, boolean lasting) {
        this.server = server;
        statusTopic = "rowan/" + clientId + "/status";
        vertx = EventLoops.create();
        loop = vertx.getOrCreateContext();
        options = new MqttClientOptions()
                .setClientId(clientId)
                .setCleanSession(!lasting)
                .setAutoAck(false)
                .setKeepAliveInterval(WAIT_SECONDS)
                .setMaxInflightQueue(IN_FLIGHT)
                .setMaxMessageSize(2 * MOST_PACKET_BYTES)
                .setAutoServerRedirect(false)
                .setSsl(server.tls())
                .setHostnameVerificationAlgorithm("HTTPS");
        options.setVersion(5);
        options.setReceiveMaximum(IN_FLIGHT);
        options.setMaximumPacketSize((long) MOST_PACKET_BYTES);
        options.setConnectTimeout(WAIT_SECONDS * 500);
        Optional.ofNullable(server.user()).ifPresent(options::setUsername);
        Optional.ofNullable(server.password()).ifPresent(secret -> options.setPassword(secret.value()));
        Optional.ofNullable(server.trust())
                .ifPresent(trust -> options.setTrustOptions(TrustOptions.wrap(trust.managers())));
        if (lasting) {
            options.setSessionExpireInterval(TimeUnit.DAYS.toSeconds(30));
            options.setWillOptions(new MqttClientWillOptions()
                    .setTopic(statusTopic)
                    .setMessageBytes(Buffer.buffer("offline"))
                    .setRetain(true));
        }
    }

    /** Holds a retained "online" or "offline". */
    public String statusTopic() {
        return statusTopic;
    }

    public boolean isUp() {
        return up;
    }

    /**
     * Connects and subscribes, and returns once the retained messages have come.
     *
     * @param topics each with whether its messages are to keep the flag that says that they are retained
     * @param onMessage must not block
     */
    public void connect(Map<String, Boolean> topics, Consumer<Message> onMessage) throws IOException {
        hangUp();
        try {
            await(() -> {
                MqttClient fresh = MqttClient.create(vertx, options);
                client = fresh;
                connecting = true;
                fresh.publishHandler(packet -> onMessage.accept(messageOf(fresh, packet)));
                fresh.closeHandler(unused -> up &= !fresh.equals(client));
                fresh.exceptionHandler(error -> drop(fresh));
                return fresh.connect(server.port(), server.host())
                        .compose(answer -> {
                            if (!answer.isSessionPresent() && !options.isCleanSession()) {
                                onMessage.accept(Message.newSession());
                            }
                            return subscribe(fresh, topics);
                        })
                        .onSuccess(unused -> {
                            connecting = false;
                            up = fresh.equals(client);
                        });
            });
        } catch (IOException e) {
            hangUp();
            throw e;
        }
    }

    /** Subscribes to more topics without losing the link, and returns once their retained messages have come. */
    public void subscribe(Map<String, Boolean> topics) throws IOException {
        await(() -> Optional.ofNullable(client)
                .filter(MqttClient::isConnected)
                .map(open -> subscribe(open, topics))
                .orElseGet(() -> Future.failedFuture("it is not connected")));
    }

    /** Publishes without waiting, and with no promise that it arrives. */
    public void mention(String topic, String text) {
        loop.runOnContext(unused -> Optional.ofNullable(client)
                .filter(MqttClient::isConnected)
                .ifPresent(open -> open.publish(topic, Buffer.buffer(text), MqttQoS.AT_MOST_ONCE, false, false)));
    }

    private Future<Void> subscribe(MqttClient fresh, Map<String, Boolean> topics) {
        subscribing = true;
        List<MqttTopicSubscription> all = topics.entrySet().stream()
                .map(topic -> new MqttTopicSubscription(
                        topic.getKey(),
                        new MqttSubscriptionOption(
                                MqttQoS.AT_LEAST_ONCE,
                                false,
                                topic.getValue(),
                                MqttSubscriptionOption.RetainedHandlingPolicy.SEND_AT_SUBSCRIBE)))
                .toList();
        Promise<Void> done = Promise.promise();
        fresh.subscribeCompletionHandler(answer -> {
            if (answer.grantedQoSLevels().stream().anyMatch(code -> code > MqttQoS.EXACTLY_ONCE.value())
                    && !done.future().isComplete()) {
                done.tryFail("it refused a subscription; let this login read the sensors' topics");
            }
        });
        fresh.unsubscribeCompletionHandler(unused -> {
            subscribing = false;
            done.tryComplete();
        });
        for (int from = 0; from < all.size(); from += TOPICS_AT_ONCE) {
            fresh.subscribe(
                            all.subList(from, Math.min(all.size(), from + TOPICS_AT_ONCE)),
                            MqttProperties.NO_PROPERTIES)
                    .onFailure(done::tryFail);
        }
        // The answer to this marks the end of the retained messages.
        fresh.unsubscribe(statusTopic).onFailure(done::tryFail);
        return done.future();
    }

    private Message messageOf(MqttClient from, MqttPublishMessage packet) {
        boolean confirmed = packet.qosLevel() != MqttQoS.AT_MOST_ONCE;
        return new Message(
                packet.topicName(),
                packet.payload().length() > Message.MOST_BYTES
                        ? null
                        : packet.payload().toString(StandardCharsets.UTF_8),
                Instant.now(),
                confirmed ? packet.messageId() : 0,
                packet.isDup(),
                packet.isRetain(),
                packet.isRetain() && subscribing,
                connecting,
                () -> loop.runOnContext(unused -> {
                    if (confirmed && from.isConnected()) {
                        packet.ack();
                    }
                }));
    }

    /** Subscribes to more topics, whose messages may be lost. A broker that refuses them does not end the link. */
    public void overhear(Set<String> topics) {
        loop.runOnContext(unused -> Optional.ofNullable(client)
                .filter(MqttClient::isConnected)
                .ifPresent(open -> topics.forEach(topic -> open.subscribe(topic, MqttQoS.AT_MOST_ONCE.value()))));
    }

    /** Returns once it is on its way. */
    public void publish(String topic, String text, boolean retained) throws IOException {
        await(() -> Optional.ofNullable(client)
                .filter(MqttClient::isConnected)
                .map(open -> open.publish(topic, Buffer.buffer(text), MqttQoS.AT_LEAST_ONCE, false, retained))
                .orElseGet(() -> Future.failedFuture("it is not connected")));
    }

    private void await(Supplier<Future<?>> work) throws IOException {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        loop.runOnContext(
                unused -> work.get().onSuccess(any -> done.complete(true)).onFailure(done::completeExceptionally));
        try {
            done.get(WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new IOException(explain(Objects.requireNonNullElse(e.getCause(), e)), e);
        } catch (TimeoutException e) {
            throw new IOException("it does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the hub is ending", e);
        }
    }

    private static String explain(Throwable cause) {
        String reason = Conversions.reason(cause);
        return reason.matches("(?s).*(NOT_AUTHORIZED|BAD_USER).*")
                ? "it refused the login; check user and the password"
                : reason.contains("PROTOCOL_VERSION")
                        ? "it does not speak MQTT 5; use Mosquitto 1.6 or later"
                        : cause instanceof javax.net.ssl.SSLException
                                ? "TLS failed (" + reason + "); check the host's name, the port and ca"
                                : reason;
    }

    private void drop(MqttClient old) {
        up &= !old.equals(client);
        old.disconnect();
    }

    public void hangUp() {
        MqttClient old = client;
        client = null;
        up = false;
        if (old != null) {
            loop.runOnContext(unused -> drop(old));
        }
    }

    @Override
    public void close() {
        hangUp();
        loop.runOnContext(unused -> vertx.close());
    }

    @Override
    public String toString() {
        return "the broker " + server;
    }
}
