package dev.rowan.internal.hub.sensors;

import java.time.Duration;
import java.util.Set;

/** Proves the way in. A broker that is frozen, or that lets the hub connect and not read, keeps the connection open all the same. */
public final class Probe {
    private static final Duration EVERY = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(6);

    private final Broker broker;
    private final String topic;

    private volatile long connectedAt;
    private volatile long lastHeard = System.nanoTime();
    private volatile boolean echoed;
    private volatile boolean heardSensor;
    private long lastSent;

    public Probe(Broker broker, String clientId) {
        this.broker = broker;
        topic = topicOf(clientId);
    }

    /** What to do if nothing comes in. */
    public String advice() {
        return "it lets the hub connect, and passes nothing on; let this login read the sensors' topics, and read and write "
                + topic;
    }

    public static String topicOf(String clientId) {
        return "rowan/" + clientId + "/probe";
    }

    /** Call it before each connection. */
    public void reset() {
        connectedAt = System.nanoTime();
        echoed = false;
        heardSensor = false;
    }

    /** Call it once connected. */
    public void begin() {
        connectedAt = System.nanoTime();
        broker.overhear(Set.of(topic));
        lastSent = connectedAt;
        broker.mention(topic, "probe");
    }

    /** Call it often. */
    public void send() {
        if (System.nanoTime() - lastSent > EVERY.toNanos()) {
            lastSent = System.nanoTime();
            broker.mention(topic, "probe");
        }
    }

    /** Takes any message, and says whether it was a probe. */
    public boolean hear(Message message) {
        boolean isProbe = message.topic().equals(topic);
        if (!message.topic().isEmpty()) {
            lastHeard = System.nanoTime();
            echoed |= isProbe;
            heardSensor |= !isProbe;
        }
        return isProbe;
    }

    /** Whether anything at all has come by this connection. */
    public boolean isProven() {
        return echoed || heardSensor;
    }

    /** Whether the access list lets sensors through and not the probe. Then only the connection itself can be watched. */
    public boolean isBlocked() {
        return heardSensor && !echoed && System.nanoTime() - connectedAt > PATIENCE.toNanos();
    }

    public boolean hears() {
        return broker.isUp()
                && (isBlocked() || System.nanoTime() - Math.max(lastHeard, connectedAt) < PATIENCE.toNanos());
    }

    public Duration silence() {
        return Duration.ofNanos(System.nanoTime() - lastHeard);
    }
}
