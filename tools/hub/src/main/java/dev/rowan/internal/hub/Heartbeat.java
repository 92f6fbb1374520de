package dev.rowan.internal.hub;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.outage.Emergencies;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;

/** Tells the database that this hub is alive, learns whether it is the one to read from the broker, and notices when the database is away. */
final class Heartbeat implements AutoCloseable {
    /** A restart of the database is over by then, and wakes nobody. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final UUID id = UUID.randomUUID();
    private final HubConfig config;
    private final Database database;
    private final Store store;
    private final Emergencies emergencies;
    private final Consumer<JsonNode> onSetUp;
    private final Journal journal;
    private volatile boolean up;
    private volatile boolean mayRead;
    private volatile long lastBeat = System.nanoTime();
    private boolean setUp;
    private boolean warned;

    Heartbeat(
            HubConfig config, Database database, Emergencies emergencies, Consumer<JsonNode> onSetUp, Journal journal) {
        this.config = config;
        this.database = database;
        this.emergencies = emergencies;
        this.onSetUp = onSetUp;
        this.journal = journal;
        store = new Store(database);
    }

    /** A database that is out of reach is waited for, since an SOS must get through meanwhile. One that says no is an error. */
    void start(String link) {
        try {
            Schema.install(database);
            setUp();
        } catch (BadInput | Store.Failure e) {
            if (!(e.getCause() instanceof SQLException sql)) {
                throw new BadInput(Conversions.reason(e), e);
            } else if (!Database.isOutage(sql)) {
                throw database.unusable(sql);
            }
        }
        beat(link);
    }

    private void setUp() throws Store.Failure {
        onSetUp.accept(store.setUp(id, config));
        setUp = true;
    }

    synchronized void beat(String link) {
        try {
            if (!setUp) {
                Schema.install(database);
                setUp();
            }
            Optional<Boolean> free = store.beat(id, link);
            setUp = free.isPresent();
            mayRead = free.orElse(mayRead);
            up = true;
            lastBeat = System.nanoTime();
            emergencies.database(true, false);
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
            emergencies.database(false, System.nanoTime() - lastBeat > PATIENCE.toNanos());
        }
    }

    boolean isUp() {
        return up;
    }

    /** With no database to choose one, every hub tries. */
    boolean mayRead() {
        return mayRead || !up;
    }

    @Override
    public void close() {
        if (up) {
            beat("leaving");
        }
        store.close();
    }
}
