package dev.rowan.internal.hub.outage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.rowan.internal.db.Line;
import dev.rowan.internal.hub.config.Contact;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.HubFile;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.messages.Notice;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Link;
import dev.rowan.internal.hub.model.Step;
import dev.rowan.internal.hub.sensors.Interpreter;
import dev.rowan.internal.hub.sensors.Message;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * A hub's logic and its database on a clock that only moves when it is told to, with no thread. The database can be away, and
 * the hub can crash. Its spool is a list, and its contacts take every message at once or refuse it.
 */
final class Timetable implements AutoCloseable {
    /** A little over a minute, so that a time which is given in minutes is never met exactly. */
    static final Duration TICK = Duration.ofSeconds(61);

    /** A message that a contact has taken. */
    record Told(int tick, Contact contact, Notice notice) {
        String token() {
            return notice.link();
        }

        @Override
        public String toString() {
            return tick + " " + contact.name() + " " + token().substring(0, 6) + " " + notice.title() + notice.body();
        }
    }

    final List<Told> told = new ArrayList<>();
    final Set<String> dead = new HashSet<>();
    int tick;

    private final Line clock;
    private static final UUID HUB = UUID.randomUUID();

    private final HubConfig config;
    private final Store store;
    private final Interpreter interpreter;
    private final Instant start = Instant.now();
    private final ArrayNode spool = Json.MAPPER.createArrayNode();
    private final Deque<Runnable> sending = new ArrayDeque<>();
    private Recorder recorder;
    private Emergencies emergencies;
    private Copier copier;
    private boolean up = true;

    /** The home is "A". It has no robot. */
    Timetable(HubRig rig, String contacts) throws Exception {
        clock = new Line(rig.server.database());
        config = HubFile.read(rig.file("""
                arrive_within: 10m
                again_after: 4m
                contacts: [%s]
                homes:
                  - name: A
                    sensors: [{topic: press, events: {x: sos}}, {topic: smoke, events: {x: smoke}}]
                """.formatted(contacts)), Map.of());
        rig.sql("""
                SELECT rowan.set_clock(NULL); TRUNCATE rowan.tasks, rowan.incidents, rowan.events, rowan.sensors CASCADE; DELETE FROM rowan.rules WHERE event = 'smoke';
                INSERT INTO rowan.rules (event, mission, alert) VALUES ('smoke', 'find_person', 'smoke')""");
        store = new Store(rig.server.database());
        interpreter = new Interpreter(config, Journal.SILENT);
        store.setUp(HUB, config).ifPresent(objection -> {
            throw new AssertionError(objection.reason());
        });
        interpreter.learn(store.rules());
        restart();
    }

    private Instant now() {
        return start.plus(TICK.multipliedBy(tick));
    }

    /** The hub forgets all but its spool. */
    void restart() {
        sending.clear();
        recorder = new Recorder();
        emergencies = new Emergencies(
                new InService(config), new Emergencies.Means(this::send, token -> token, recorder, this::now));
        copier = new Copier(store, emergencies);
        emergencies.database(up, false);
        emergencies.notStored(spool.deepCopy());
    }

    private void send(Contact contact, Notice notice, Consumer<Optional<String>> onEnd) {
        sending.add(() -> {
            boolean refuses = dead.contains(contact.name());
            if (!refuses) {
                told.add(new Told(tick, contact, notice));
            }
            onEnd.accept(Optional.of("refused").filter(any -> refuses));
        });
    }

    boolean isUp() {
        return up;
    }

    /** Moves on to a tick, at which the database is there or not. */
    void begin(int next, boolean there) throws Exception {
        tick = next;
        up = there;
        emergencies.database(up, false);
        if (up) {
            clock.call("SELECT rowan.set_clock(?::timestamptz)", now().toString());
            keep(Json.MAPPER.createArrayNode());
        }
    }

    private void keep(JsonNode readings) throws Store.Failure {
        readings.forEach(spool::add);
        if (up) {
            store.take(spool, true);
            emergencies.stored(spool);
            spool.removeAll();
        } else {
            emergencies.notStored(readings);
        }
    }

    void sense(String topic) throws Exception {
        keep(Json.MAPPER
                .createArrayNode()
                .addAll(interpreter.read(new Message(topic, "x", now(), 0, false, false, false, false, () -> {}))));
    }

    /** What a message's link shows now. */
    Optional<Link> open(String token) throws Store.Failure {
        Optional<Link> own = emergencies.link(token, false);
        return own.isPresent() || !up ? own : store.link(token);
    }

    Step.Answer step(Incident incident, Step step) throws Exception {
        Step.Answer answer = up
                ? store.step(incident.id(), step)
                : emergencies.step(incident.id(), step).answer();
        settle();
        return answer;
    }

    /** Sends all that is due. */
    void send() throws Exception {
        settle();
        for (int look = 0; look < 2; look++) {
            emergencies.sendDue();
            for (Store.Due due : up ? store.dueDeliveries() : List.<Store.Due>of()) {
                Delivery delivery = due.delivery();
                Contact contact = config.everyContact().get(delivery.key());
                if (due.incident().isPresent()) {
                    send(
                            contact,
                            Notice.ofIncident(due.incident().get(), contact, delivery, delivery.token()),
                            failure -> {});
                }
                store.settle(delivery.id(), dead.contains(contact.name()) ? "refused" : null);
            }
            settle();
        }
        if (up) {
            copier.refresh();
        }
    }

    private void settle() throws Exception {
        while (!sending.isEmpty() || !recorder.isEmpty()) {
            while (!sending.isEmpty()) {
                sending.remove().run();
            }
            List<JsonNode> batches = new ArrayList<>();
            if (!recorder.isEmpty()) {
                recorder.passOn((records, onSafe) -> batches.add(records));
                keep(batches.get(0));
            }
        }
    }

    @Override
    public void close() {
        store.close();
        clock.close();
    }
}
