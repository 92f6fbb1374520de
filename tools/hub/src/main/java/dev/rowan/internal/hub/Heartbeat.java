package dev.rowan.internal.hub;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.config.Rules;
import dev.rowan.internal.hub.model.Beat;
import dev.rowan.internal.hub.outage.Emergencies;
import dev.rowan.internal.hub.sensors.Interpreter;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.hub.words.Sentences;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.web.Logins;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Tells the database that this hub is alive, learns whether it is the one to read from the broker, and notices when the database is away. */
final class Heartbeat implements AutoCloseable {
    /** A restart of the database is over by then, and wakes nobody. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    /** By then a hub that was killed no longer counts as running. */
    private static final Duration HANDOVER = Duration.ofSeconds(6);

    private static final long RETRY_MILLIS = 250;

    /** The parts that need to know what the database says. */
    record Learners(Interpreter interpreter, Emergencies emergencies, Logins logins) {}

    private final UUID id = UUID.randomUUID();
    private final InService file;
    private final Database database;
    private final Store store;
    private final Learners learners;
    private final Journal journal;
    private volatile boolean up;
    private volatile Beat latest = new Beat(true, Rules.SHIPPED, Beat.Deafness.NONE, "");
    private volatile Optional<Store.Objection> objection = Optional.empty();
    private long lastBeat = System.nanoTime();
    private Set<String> storedLogouts = Set.of();
    private boolean installed;
    private boolean setUp;
    private boolean warned;

    Heartbeat(InService file, Database database, Learners learners, Journal journal) {
        this.file = file;
        this.database = database;
        this.learners = learners;
        this.journal = journal;
        store = new Store(database);
    }

    /** A database that is out of reach is waited for, since an SOS must get through meanwhile. One that says no is an error. */
    synchronized void start(String link) throws InterruptedException {
        long deadline = System.nanoTime() + HANDOVER.toNanos();
        try {
            for (setUp();
                    objection.filter(Store.Objection::mayPass).isPresent() && System.nanoTime() < deadline;
                    setUp()) {
                Thread.sleep(RETRY_MILLIS);
            }
        } catch (BadInput | Store.Failure e) {
            if (!(e.getCause() instanceof SQLException sql)) {
                throw new BadInput(Conversions.reason(e), e);
            } else if (!Database.isOutage(sql)) {
                throw database.unusable(sql);
            }
        }
        if (objection.isPresent()) {
            throw new BadInput(objection.get().reason());
        }
        beat(link, Duration.ZERO);
    }

    private void setUp() throws Store.Failure {
        if (!installed) {
            Schema.install(database);
            installed = true;
        }
        objection = store.setUp(id, file.config());
        setUp = objection.isEmpty();
        recall();
    }

    private void recall() throws Store.Failure {
        JsonNode memory = store.memory();
        learners.interpreter().recall(memory);
        learners.emergencies().learn(memory);
    }

    /** Puts another file into service, or says why not. */
    synchronized Optional<String> adopt(HubConfig config) {
        try {
            Optional<Store.Objection> refusal = store.setUp(id, config);
            if (refusal.isEmpty()) {
                file.replace(config);
                learners.interpreter().follow(config);
                learners.emergencies().learn(store.memory());
                objection = refusal;
                setUp = true;
            }
            return refusal.map(Store.Objection::reason);
        } catch (Store.Failure e) {
            return Optional.of(e.isOutage() ? Sentences.say("deaf.database") : Conversions.reason(e));
        }
    }

    /** The link to the broker has been down for so long, if it is. */
    synchronized void beat(String link, Duration down) {
        try {
            Optional<Beat> answer = setUp ? store.beat(id, link, down) : Optional.empty();
            if (answer.isEmpty()) {
                boolean wasRefused = objection.isPresent();
                setUp();
                objection
                        .filter(any -> !wasRefused)
                        .ifPresent(refusal -> journal.tell("warning", "this hub does nothing: " + refusal.reason()));
                answer = setUp ? store.beat(id, link, down) : answer;
            }
            if (answer.isPresent()) {
                learn(answer.get());
            }
            up = true;
            lastBeat = System.nanoTime();
            learners.emergencies().database(true, false);
            if (warned) {
                warned = false;
                journal.tell("database", "connected again");
            }
        } catch (BadInput | Store.Failure e) {
            up = false;
            if (!warned) {
                warned = true;
                journal.tell(
                        "database",
                        "out of reach (" + Conversions.reason(e) + "); messages wait on disk, and an SOS is passed on");
            }
            learners.emergencies().database(false, System.nanoTime() - lastBeat > PATIENCE.toNanos());
        }
    }

    private void learn(Beat beat) throws Store.Failure {
        learners.interpreter().learn(beat.rules());
        if (beat.reads() && !latest.reads()) {
            recall();
        }
        Set<String> ended = new HashSet<>(learners.logins().ended());
        ended.removeAll(storedLogouts);
        if (!ended.isEmpty() || !beat.logouts().equals(latest.logouts())) {
            storedLogouts = Set.copyOf(store.logouts(ended));
            learners.logins().end(storedLogouts);
        }
        latest = beat;
    }

    boolean isUp() {
        return up;
    }

    /** What the database said last. */
    Beat latest() {
        return latest;
    }

    /** Why the database no longer takes this hub's file, if it does not. Such a hub reads nothing and sends nothing. */
    Optional<String> refusal() {
        return objection.map(Store.Objection::reason);
    }

    @Override
    public void close() {
        if (up && refusal().isEmpty()) {
            beat("leaving", Duration.ZERO);
        }
        store.close();
    }
}
