package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Stores messages in their order: in the database, or on disk while that is away. Only then is the broker told that they are safe. */
public final class Intake implements AutoCloseable {
    private static final int BATCH = 200;
    /** Only messages that the broker does not wait to have confirmed can ever pile up beyond this. */
    private static final int MOST_WAITING = 50_000;

    private static final long PAUSE_MILLIS = 200;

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

    private final BlockingQueue<Message> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final AtomicLong received = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();
    private final Interpreter interpreter;
    private final Spool spool;
    private final Store live;
    private final Store late;
    private final Effects effects;
    private final Journal journal;
    private final List<Thread> threads;
    private final Set<Path> passedOn = new HashSet<>();

    /** While anything waits on disk, new readings queue behind it. */
    private boolean spooling;

    private volatile long lastFailure = System.nanoTime();

    public Intake(Interpreter interpreter, Database database, Path folder, Effects effects, Journal journal) {
        this.interpreter = interpreter;
        this.effects = effects;
        this.journal = journal;
        spool = new Spool(folder, journal);
        live = new Store(database);
        late = new Store(database);
        spooling = true;
        drain();
        threads = List.of(
                Threads.repeat("rowan-intake", journal, this::takeBatch), Threads.repeat("rowan-spool", journal, () -> {
                    Thread.sleep(2 * PAUSE_MILLIS);
                    drain();
                }));
    }

    /** Never blocks. */
    public void accept(Message message) {
        received.incrementAndGet();
        if (!waiting.offer(message) || message.text() == null) {
            refused.incrementAndGet();
        }
    }

    public long received() {
        return received.get();
    }

    public long refused() {
        return refused.get();
    }

    private void takeBatch() throws InterruptedException {
        List<Message> batch = new ArrayList<>(List.of(waiting.take()));
        waiting.drainTo(batch, BATCH);
        ArrayNode readings = Json.MAPPER.createArrayNode();
        for (Message message : batch) {
            try {
                readings.addAll(interpreter.read(message));
            } catch (RuntimeException e) {
                refused.incrementAndGet();
                journal.tell(
                        "warning", "a message on " + message.topic() + " could not be read: " + Conversions.reason(e));
            }
        }
        boolean direct = readings.isEmpty() || keep(readings);
        batch.forEach(message -> message.done().run());
        if (!direct) {
            // Fewer and larger files.
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    /** Returns once the readings are safe, and says whether they went straight to the database. */
    public boolean keep(JsonNode readings) throws InterruptedException {
        for (boolean warned = false; !isStored(readings, warned); warned = true) {
            try {
                addToSpool(readings);
                return false;
            } catch (IOException e) {
                effects.notStored().accept(readings);
                if (!warned) {
                    journal.tell(
                            "warning",
                            "sensors' messages can be neither stored nor written to disk (" + e.getMessage()
                                    + "); free some space");
                }
                Thread.sleep(PAUSE_MILLIS);
            }
        }
        effects.stored().accept(readings);
        return true;
    }

    private boolean isStored(JsonNode readings, boolean evenOutOfTurn) {
        try {
            if (evenOutOfTurn || !isSpooling()) {
                effects.deliver().accept(live.take(readings, false));
                return true;
            }
            return false;
        } catch (Store.Failure e) {
            return false;
        }
    }

    private synchronized boolean isSpooling() {
        return spooling;
    }

    /** Whether the database is only just back, and has yet to hear who was told and who answered meanwhile. */
    public boolean isCatchingUp() {
        return isSpooling() && System.nanoTime() - lastFailure < CATCH_UP_TIME.toNanos();
    }

    /** An alarm is on disk before anyone is told, so the records of that come behind it. */
    private synchronized void addToSpool(JsonNode readings) throws IOException {
        passedOn.add(spool.add(readings));
        spooling = true;
        effects.notStored().accept(readings);
    }

    private synchronized List<Path> waitingFiles() throws IOException {
        List<Path> files = spool.files();
        spooling = !files.isEmpty();
        passedOn.retainAll(Set.copyOf(files));
        return files;
    }

    /** Files that an earlier process left may hold an SOS that nobody has been told of. */
    private synchronized void passOn(List<Path> files) {
        ArrayNode readings = Json.MAPPER.createArrayNode();
        files.stream().filter(passedOn::add).forEach(file -> spool.read(file).forEach(readings::add));
        effects.notStored().accept(readings);
    }

    private void drain() {
        List<Path> files = List.of();
        try {
            for (files = waitingFiles(); !files.isEmpty(); files = waitingFiles()) {
                for (int done = 0; done < files.size(); ) {
                    done += storeSome(files.subList(done, files.size()));
                }
            }
        } catch (Store.Failure e) {
            lastFailure = System.nanoTime();
            passOn(files);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stores and deletes the first files, and says how many. */
    private int storeSome(List<Path> files) throws Store.Failure, IOException {
        ArrayNode readings = Json.MAPPER.createArrayNode();
        int count = 0;
        while (count < files.size() && readings.size() < CATCH_UP_BATCH) {
            spool.read(files.get(count++)).forEach(readings::add);
        }
        storeLate(readings);
        for (Path file : files.subList(0, count)) {
            Files.deleteIfExists(file);
        }
        return count;
    }

    /** One reading that the database will never take must not hold back the others. */
    private void storeLate(JsonNode readings) throws Store.Failure, IOException {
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
        // What came with no promise of a second delivery would be lost.
        for (int waited = 0; waited < 20 && !waiting.isEmpty(); waited++) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
        }
        threads.forEach(Thread::interrupt);
        threads.forEach(thread -> Threads.awaitEnd(thread, Duration.ofSeconds(2)));
        live.close();
        late.close();
    }
}
