package dev.rowan.internal.hub.sensors;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.DiskQueue;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Readings that wait on disk for the database. Hubs may share the folder, since storing a reading twice changes nothing. */
final class Spool {
    private static final DiskQueue.Kind READINGS =
            new DiskQueue.Kind(1, ".*", 64 << 20, "a sensor's message could not be stored");

    private final DiskQueue disk;
    private long last;

    Spool(Path folder, Journal journal) {
        disk = new DiskQueue(folder, READINGS, journal);
    }

    synchronized Path add(JsonNode readings) throws IOException {
        last = Math.max(last + 1, System.currentTimeMillis());
        Path file = disk.fileNamed(String.format(Locale.ROOT, "%015d-%s", last, UUID.randomUUID()));
        disk.write(file, disk.blank().set("readings", readings));
        return file;
    }

    List<Path> files() throws IOException {
        return disk.files();
    }

    /** None if another hub has taken the file, or if it cannot be read. */
    JsonNode read(Path file) {
        return disk.read(file).map(contents -> contents.path("readings")).orElseGet(Json.MAPPER::createArrayNode);
    }

    /** Keeps readings that the database will never take, outside the queue. */
    void setAside(JsonNode readings, String reason) throws IOException {
        disk.setAside(add(readings), reason);
    }
}
