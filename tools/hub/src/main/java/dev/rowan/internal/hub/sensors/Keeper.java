package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Keeps readings safe: in the database, or in the spool until that is back. */
public final class Keeper implements AutoCloseable {
    /** About so many waiting readings are stored in one transaction, so that an SOS and its answer arrive together. */
    private static final int CATCH_UP_BATCH = 500;

    /** For how long a backlog may keep the database from being asked for messages. */
    private static final Duration CATCH_UP_TIME = Duration.ofSeconds(10);

    /**
     * What follows from readings.
     *
     * @param deliver gets deliveries that are claimed, and due now
     * @param notStored gets readings and records that the database does not have yet, among which may be an alarm or an answer
     * @param stored gets those that it has
     * @param refused gets those that it will never take
     */
    public record Effects(
            Consumer<List<Store.Due>> deliver,
            Consumer<JsonNode> notStored,
            Consumer<JsonNode> stored,
            Consumer<JsonNode> refused) {}

    private final Spool spool;
    private final Store late;
    private final Effects effects;
    private final Journal journal;
    private final Set<Path> passedOn = new HashSet<>();
    private final Set<Path> undeletable = new HashSet<>();

    /** While anything waits in the spool, new readings queue behind it. */
    private volatile boolean spooling = true;

    private volatile long lastFailure = System.nanoTime();
    private volatile boolean diskFails;

    /** It first stores, or else passes on, what an earlier process has left. */
    public Keeper(Database database, Path folder, Effects effects, Journal journal) {
        this.effects = effects;
        this.journal = journal;
        spool = new Spool(folder, journal);
        late = new Store(database);
        drain();
        checkDisk();
    }

    /** Says whether the readings went straight to the database, by the caller's own connection. */
    public boolean keep(Store store, JsonNode readings, Runnable onSafe) {
        try {
            if (!spooling) {
                effects.deliver().accept(store.take(readings, false));
                effects.stored().accept(readings);
                onSafe.run();
                return true;
            }
        } catch (Store.Failure e) {
            lastFailure = System.nanoTime();
        }
        addToSpool(readings, onSafe);
        return false;
    }

    /** An alarm is in the spool before anyone is told, so the records of that come behind it. */
    private synchronized void addToSpool(JsonNode readings, Runnable onSafe) {
        spool.add(readings, onSafe).ifPresent(passedOn::add);
        spooling = true;
        effects.notStored().accept(readings);
    }

    /** Whether the database is only just back, and has yet to hear who was told and who answered meanwhile. */
    public boolean isCatchingUp() {
        return spooling && System.nanoTime() - lastFailure < CATCH_UP_TIME.toNanos();
    }

    public boolean diskFails() {
        return diskFails;
    }

    public void checkDisk() {
        Optional<String> trouble = spool.trouble();
        if (trouble.isPresent() && !diskFails) {
            journal.tell(
                    "warning",
                    "the hub cannot write to " + trouble.get()
                            + "; free some space. Until then, messages for an absent database wait in memory");
        }
        diskFails = trouble.isPresent();
    }

    private synchronized List<Path> waitingFiles() {
        passedOn.addAll(spool.saveHeld());
        List<Path> files = spool.files().stream()
                .filter(file -> !undeletable.contains(file))
                .toList();
        spooling = !files.isEmpty() || spool.firstHeld().isPresent();
        passedOn.retainAll(Set.copyOf(files));
        return files;
    }

    /** Files that an earlier process left may hold an SOS that nobody has been told of. */
    private synchronized void passOn(List<Path> files) {
        ArrayNode readings = Json.MAPPER.createArrayNode();
        files.stream().filter(passedOn::add).forEach(file -> spool.read(file).forEach(readings::add));
        effects.notStored().accept(readings);
    }

    /** Stores what is waiting, if the database is there. One thread calls it again and again. */
    public void drain() {
        List<Path> files = waitingFiles();
        try {
            for (; spooling; files = waitingFiles()) {
                for (int done = 0; done < files.size(); ) {
                    done += storeSome(files.subList(done, files.size()));
                }
                Optional<Spool.Held> held = files.isEmpty() ? spool.firstHeld() : Optional.empty();
                if (held.isPresent()) {
                    storeLate(held.get().readings());
                    spool.releaseFirst();
                }
                if (files.stream().anyMatch(Files::exists)) {
                    // A disk that has turned read-only must not keep new readings from the database.
                    undeletable.addAll(files);
                }
            }
        } catch (Store.Failure e) {
            lastFailure = System.nanoTime();
            passOn(files);
        }
    }

    /** Stores and deletes the first files, and says how many. */
    private int storeSome(List<Path> files) throws Store.Failure {
        ArrayNode readings = Json.MAPPER.createArrayNode();
        int count = 0;
        while (count < files.size() && readings.size() < CATCH_UP_BATCH) {
            spool.read(files.get(count++)).forEach(readings::add);
        }
        storeLate(readings);
        files.subList(0, count).forEach(file -> file.toFile().delete());
        return count;
    }

    /** One reading that the database will never take must not hold back the others. */
    private void storeLate(JsonNode readings) throws Store.Failure {
        try {
            late.take(readings, true);
            effects.stored().accept(readings);
        } catch (Store.Failure e) {
            if (!e.isRefusal()) {
                throw e;
            } else if (readings.size() == 1) {
                effects.refused().accept(readings);
                spool.setAside(readings, Conversions.reason(e));
                return;
            }
            for (JsonNode reading : readings) {
                storeLate(Json.MAPPER.createArrayNode().add(reading));
            }
        }
    }

    @Override
    public void close() {
        late.close();
    }
}
