package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.DiskQueue;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * Readings that wait for the database: on disk, or in memory while the disk will not take them. Hubs may share the folder, since
 * storing a reading twice changes nothing.
 */
final class Spool {
    private static final DiskQueue.Kind READINGS =
            new DiskQueue.Kind(1, ".*", 64 << 20, "a sensor's message could not be stored");

    /** Beyond this many batches in memory, only those with an alarm or an answer are kept. */
    private static final int MOST_HELD = 20_000;

    private static final int TRIAL_BYTES = 16 << 10;

    /** Readings that are only in memory, and what to do once they are safe. */
    record Held(JsonNode readings, Runnable onSafe) {}

    private final Path folder;
    private final DiskQueue disk;
    private final Deque<Held> held = new ArrayDeque<>();
    private long last;

    Spool(Path folder, Journal journal) {
        this.folder = folder;
        disk = new DiskQueue(folder, READINGS, journal);
    }

    /** Gives their file, unless they have had to stay in memory. */
    synchronized Optional<Path> add(JsonNode readings, Runnable onSafe) {
        Optional<Path> file = held.isEmpty() ? write(readings) : Optional.empty();
        if (file.isPresent()) {
            onSafe.run();
        } else if (held.size() < MOST_HELD
                || readings.findValuesAsText("alarm").contains("true")
                || readings.findValue("concerns") != null) {
            held.add(new Held(readings, onSafe));
        } else {
            onSafe.run();
        }
        return file;
    }

    private Optional<Path> write(JsonNode readings) {
        last = Math.max(last + 1, System.currentTimeMillis());
        Path file = disk.fileNamed(String.format(Locale.ROOT, "%015d-%s", last, UUID.randomUUID()));
        try {
            disk.write(file, disk.blank().set("readings", readings));
            return Optional.of(file);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Moves what is in memory to the disk, as far as that has room again, and gives the new files. */
    synchronized List<Path> saveHeld() {
        List<Path> saved = new ArrayList<>();
        while (!held.isEmpty()) {
            Optional<Path> file = write(held.element().readings());
            if (file.isEmpty()) {
                break;
            }
            saved.add(file.get());
            held.remove().onSafe().run();
        }
        return saved;
    }

    synchronized Optional<Held> firstHeld() {
        return Optional.ofNullable(held.peek());
    }

    /** The first of those in memory has reached the database. */
    synchronized void releaseFirst() {
        held.remove().onSafe().run();
    }

    /** Why the disk would not take a reading now, if it would not. */
    Optional<String> trouble() {
        Path trial = folder.resolve(".trial-" + ProcessHandle.current().pid());
        try {
            DurableFiles.createPrivateFolder(folder);
            Files.write(trial, new byte[TRIAL_BYTES]);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(folder + ": " + Conversions.reason(e));
        } finally {
            trial.toFile().delete();
        }
    }

    /** None if the folder cannot be read, which {@link #trouble} reports. */
    List<Path> files() {
        try {
            return disk.files();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** None if another hub has taken the file, or if it cannot be read. */
    JsonNode read(Path file) {
        return disk.read(file).map(contents -> contents.path("readings")).orElseGet(Json.MAPPER::createArrayNode);
    }

    /** Keeps readings that the database will never take, outside the queue. */
    synchronized void setAside(JsonNode readings, String reason) {
        write(readings).ifPresent(file -> disk.setAside(file, reason));
    }
}
