package dev.rowan.internal.db;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.run.FolderLock;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reports on their way to the database, in order. Photos queue apart, so that they hold nothing up. Each is a numbered JSON file from soon after it is added until the
 * database has it, so they outlast both an outage and a crash.
 */
final class Outbox implements AutoCloseable {
    private static final DiskQueue.Kind REPORTS =
            new DiskQueue.Kind(1, "\\d{18}", 1 << 30, "a report could not be delivered");

    /** An alarm that has waited this long is sent ahead, and a task's end waits no longer for its photos. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Sends one report. */
    interface Sender {
        void send(JsonNode report) throws SQLException;
    }

    private final Path folder;
    private final FolderLock lock;
    private final DiskQueue disk;
    private final Journal journal;
    private final Runnable onAdded;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(Threads.daemons("rowan-outbox"));
    private final Deque<Letter> letters = new ConcurrentLinkedDeque<>();
    private final Deque<Letter> photos = new ConcurrentLinkedDeque<>();
    private final Set<Path> sentAhead = ConcurrentHashMap.newKeySet();
    private final AtomicInteger unwritten = new AtomicInteger();
    private long lastNumber;
    private boolean diskFailing;

    Outbox(Path folder, Journal journal, Runnable onAdded) {
        this.folder = folder;
        this.journal = journal;
        this.onAdded = onAdded;
        lock = FolderLock.take(folder, "a robot of this name is already running; stop it, or choose another --name");
        disk = new DiskQueue(folder, REPORTS, journal);
        try {
            for (Path file : disk.files()) {
                disk.read(file).ifPresent(report -> enqueue(Letter.of(file, report, true)));
                lastNumber = Long.parseLong(DiskQueue.nameOf(file));
            }
        } catch (IOException e) {
            lock.close();
            throw BadInput.of(folder, e);
        }
    }

    private void enqueue(Letter letter) {
        queueOf(letter).add(letter);
    }

    private Deque<Letter> queueOf(Letter letter) {
        return letter.kind().equals("photo") ? photos : letters;
    }

    /**
     * Adds a report without blocking. The answer turns true once it is on disk.
     *
     * @param task what the report is about, for a database that has lost the token
     */
    BooleanSupplier add(String kind, String token, long number, JsonNode body, @Nullable JsonNode task) {
        ObjectNode report = disk.blank()
                .put("kind", kind)
                .put("token", token.isEmpty() ? null : token)
                .put("number", number);
        report.set("body", body);
        Optional.ofNullable(task).ifPresent(about -> report.set("task", about));
        unwritten.incrementAndGet();
        try {
            return writer.submit(() -> write(kind, token, report))::isDone;
        } catch (RejectedExecutionException closed) {
            unwritten.decrementAndGet();
            return () -> false;
        }
    }

    private void write(String kind, String token, JsonNode report) {
        Path file = disk.fileNamed(String.format(Locale.ROOT, "%018d", ++lastNumber));
        boolean failed = false;
        try {
            disk.write(file, report);
        } catch (IOException e) {
            failed = true;
            if (!diskFailing) {
                journal.tell(
                        "warning",
                        "the outbox cannot write to " + folder + " (" + e.getMessage()
                                + "), so reports wait in memory; free some space");
            }
        }
        diskFailing = failed;
        Letter previous = letters.peekLast();
        enqueue(Letter.of(file, report, !failed));
        unwritten.decrementAndGet();
        // In a long outage, checkpoints would pile up although only the last one matters.
        if (!failed
                && kind.equals("checkpoint")
                && previous != null
                && previous.kind().equals(kind)
                && previous.token().equals(token)) {
            discard(previous);
        }
        onAdded.run();
    }

    int size() {
        return unwritten.get() + letters.size() + photos.size();
    }

    /** Waits until everything that was added before has been written. */
    void awaitWritten() throws InterruptedException {
        if (unwritten.get() > 0) {
            CountDownLatch done = new CountDownLatch(1);
            writer.execute(done::countDown);
            done.await();
        }
    }

    /** Sends what is waiting now, oldest first, for as long as the condition holds. Says whether all of it went. */
    boolean flush(Sender sender, BooleanSupplier goOn) throws SQLException {
        for (Letter letter : List.copyOf(letters)) {
            if (!goOn.getAsBoolean()) {
                return false;
            }
            // Whoever sees a task end will usually want its photos.
            while (letter.kind().equals("finish")
                    && !photos.isEmpty()
                    && System.nanoTime() - letter.addedAt() < PATIENCE_NANOS) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            }
            deliver(letter, sender);
            discard(letter);
        }
        return true;
    }

    void flushPhotos(Sender sender) throws SQLException {
        for (Letter photo : photos) {
            deliver(photo, sender);
            discard(photo);
        }
    }

    /** Sends the alarming part of each result that is held up. The whole result still follows in its turn. */
    void sendAlarmsAhead(Sender sender) throws SQLException {
        for (Letter letter : letters) {
            if (letter.alarm() != null
                    && System.nanoTime() - letter.addedAt() > PATIENCE_NANOS
                    && !sentAhead.contains(letter.file())) {
                try {
                    sender.send(letter.alarm());
                } catch (SQLException e) {
                    if (!Database.isRefusal(e)) {
                        throw e;
                    }
                }
                sentAhead.add(letter.file());
            }
        }
    }

    /** A report that can never be stored must not block those behind it, and its task must not look as if all went well. */
    private void deliver(Letter letter, Sender sender) throws SQLException {
        JsonNode report = Optional.ofNullable(letter.unwritten())
                .or(() -> disk.read(letter.file()))
                .orElse(null);
        if (report == null) {
            return;
        }
        try {
            sender.send(report);
        } catch (SQLException e) {
            if (!Database.isRefusal(e)) {
                throw e;
            }
            if (report.path("kind").asText().matches("result|finish")) {
                ObjectNode failure = ((ObjectNode) report).deepCopy().put("kind", "finish");
                sender.send(failure.set(
                        "body",
                        Json.object()
                                .put("state", "failed")
                                .put("reason", "its result could not be stored: " + Database.reason(e))));
            }
            disk.setAside(letter.file(), Database.reason(e));
        }
    }

    private void discard(Letter letter) {
        queueOf(letter).remove(letter);
        sentAhead.remove(letter.file());
        try {
            Files.deleteIfExists(letter.file());
        } catch (IOException e) {
            journal.tell("warning", letter.file() + " was delivered but cannot be deleted: " + e.getMessage());
        }
    }

    @Override
    public void close() {
        writer.shutdown();
        try {
            writer.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        lock.close();
    }
}
