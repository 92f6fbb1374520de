package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Has messages read and kept. Only then is the broker told that they are safe. */
public final class Intake implements AutoCloseable {
    private static final long PAUSE_MILLIS = 200;

    /** A message that takes longer than this to be stored is no alarm any more. */
    private static final Duration TOO_LATE = Duration.ofSeconds(30);

    private interface Lane {
        List<Message> next() throws InterruptedException;
    }

    private final AtomicLong received = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();
    private final Receipts receipts = new Receipts();
    private final Backlog backlog;
    private final Interpreter interpreter;
    private final Keeper keeper;
    private final Journal journal;
    private final List<Store> stores;
    private final List<Thread> threads;

    public Intake(Interpreter interpreter, Database database, Keeper keeper, Journal journal) {
        this.interpreter = interpreter;
        this.keeper = keeper;
        this.journal = journal;
        backlog = new Backlog(interpreter::isUrgent);
        stores = List.of(new Store(database), new Store(database));
        threads = List.of(
                Threads.repeat("rowan-intake", journal, () -> {
                    if (!take(backlog::nextPlain, stores.get(0)) && backlog.size() < 100) {
                        // Fewer and larger files.
                        Thread.sleep(PAUSE_MILLIS);
                    }
                }),
                Threads.repeat("rowan-express", journal, () -> take(backlog::nextExpress, stores.get(1))));
    }

    /** Never blocks. */
    public void accept(Message message) {
        received.addAndGet(message.topic().isEmpty() ? 0 : 1);
        receipts.expect(message);
        boolean fits = backlog.offer(message);
        if (!fits) {
            receipts.confirm(List.of(message));
        }
        if (!fits || message.text() == null) {
            refused.incrementAndGet();
        }
    }

    public long received() {
        return received.get();
    }

    public long refused() {
        return refused.get();
    }

    public int waiting() {
        return backlog.size();
    }

    /** Whether messages come and are not stored in time. */
    public boolean isStalled() {
        return backlog.oldest()
                .filter(at -> at.plus(TOO_LATE).isBefore(Instant.now()))
                .isPresent();
    }

    /** Says whether the batch went straight to the database. */
    private boolean take(Lane lane, Store store) throws InterruptedException {
        List<Message> batch = lane.next();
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
        try {
            if (!readings.isEmpty()) {
                return keeper.keep(store, readings, () -> receipts.confirm(batch));
            }
        } catch (RuntimeException e) {
            // Its receipt would otherwise hold back all later ones, until the broker sends no more.
            receipts.confirm(batch);
            throw e;
        }
        receipts.confirm(batch);
        return true;
    }

    @Override
    public void close() {
        // What came with no promise of a second delivery would be lost.
        for (int waited = 0; waited < 20 && backlog.size() > 0; waited++) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
        }
        threads.forEach(Thread::interrupt);
        threads.forEach(thread -> Threads.awaitEnd(thread, Duration.ofSeconds(2)));
        stores.forEach(Store::close);
    }
}
