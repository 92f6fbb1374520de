package dev.rowan.internal.hub.outage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.sensors.Broker;
import dev.rowan.internal.hub.sensors.Message;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lets hubs work together through the broker while the database is away. The one that reads says so, and which incidents it rings for.
 * Each passes on its alarms and answers, so that a link works at any of them, and any can carry on for one that dies.
 */
public final class Peers implements AutoCloseable {
    /** A hub that has said nothing for this long is taken for dead. */
    public static final Duration PATIENCE = Duration.ofSeconds(5);

    private final String id = UUID.randomUUID().toString();
    private final InService file;
    private final Emergencies emergencies;
    private final Consumer<JsonNode> keep;
    /** All that this hub has passed on or been given in this outage, by id. */
    private final Map<String, JsonNode> known = new LinkedHashMap<>();
    /** The number of each hub's latest message, so that an old one cannot be played again. */
    private final Map<String, Long> latest = new HashMap<>();

    private @Nullable Broker broker;
    private volatile long readerHeard = System.nanoTime() - PATIENCE.toNanos();
    private boolean reading;
    private long sent;

    /** What other hubs pass on is given to a consumer that keeps it and does not block. */
    public Peers(InService file, Emergencies emergencies, Consumer<JsonNode> keep) {
        this.file = file;
        this.emergencies = emergencies;
        this.keep = keep;
    }

    public boolean hasOtherReader() {
        return System.nanoTime() - readerHeard < PATIENCE.toNanos();
    }

    /** The database says that another hub reads. That is believed for a while after it has gone. */
    public void noteOtherReader() {
        readerHeard = System.nanoTime();
    }

    private String topic() {
        return "rowan/" + file.config().clientId() + "/hubs";
    }

    /** One thread calls it twice a second. */
    public void look(boolean databaseUp, boolean reads) {
        HubConfig.Server server = file.config().mqtt();
        if (databaseUp || server == null) {
            close();
            return;
        }
        Broker side = link(server, reads);
        try {
            if (!side.isUp()) {
                side.connect(Map.of(topic(), false), this::hear);
                tellAll();
            }
            tell(Json.object());
        } catch (IOException e) {
            // Each hub then works by itself, which may ring twice and loses nothing.
            side.hangUp();
        }
    }

    private synchronized Broker link(HubConfig.Server server, boolean reads) {
        reading = reads;
        if (broker == null) {
            broker = new Broker(server, file.config().clientId() + "-" + id.substring(0, 8), false);
        }
        return broker;
    }

    /** Takes readings and records that the database does not have. */
    public synchronized void share(JsonNode readings) {
        readings.valueStream()
                .filter(reading ->
                        reading.has("concerns") || !Ledger.alarmsIn(reading).isEmpty())
                .filter(reading -> known.putIfAbsent(reading.path("id").asText(), reading) == null)
                .forEach(reading -> tell(Json.object().set("reading", reading)));
    }

    /** The database has them, and so no hub needs them any more. */
    public synchronized void stored(JsonNode readings) {
        readings.forEach(reading -> known.remove(reading.path("id").asText()));
    }

    private synchronized void tellAll() {
        known.values().forEach(reading -> tell(Json.object().set("reading", reading)));
    }

    private synchronized void tell(ObjectNode message) {
        if (broker != null) {
            message.put("hub", id).put("number", ++sent);
            if (reading) {
                message.set("rings_for", Json.tree(emergencies.lookedAfter()));
            }
            broker.mention(topic(), Seal.of(file.config()).close(message.toString()));
        }
    }

    private synchronized void hear(Message message) {
        JsonNode said = Seal.of(file.config())
                .open(Objects.requireNonNullElse(message.text(), ""))
                .map(Json::parse)
                .orElseGet(Json::object);
        String hub = said.path("hub").asText(id);
        if (hub.equals(id) || said.path("number").asLong() <= latest.getOrDefault(hub, 0L)) {
            return;
        } else if (latest.put(hub, said.path("number").asLong()) == null) {
            tellAll();
        }
        if (said.has("rings_for") && !reading) {
            noteOtherReader();
            emergencies.leaveToOther(
                    said.path("rings_for").valueStream().map(JsonNode::asLong).collect(Collectors.toSet()), PATIENCE);
        }
        JsonNode passed = said.path("reading");
        if (passed.isObject() && known.putIfAbsent(passed.path("id").asText(), passed) == null) {
            keep.accept(passed);
        }
    }

    @Override
    public synchronized void close() {
        Optional.ofNullable(broker).ifPresent(Broker::close);
        broker = null;
    }
}
