package dev.rowan.internal.trace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** A recording's file: a header line, and then one JSON event on each line. */
public final class Recording implements Trace.Sink, AutoCloseable {
    public static final String SUFFIX = ".rowan";

    private static final String FORMAT = "rowan-recording";
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 256 << 20;

    /** These describe the page's surroundings at the time, and not the run. */
    private static final Set<String> LIVE_LAYERS = Set.of("board", "link", "debug");

    private final Path file;
    private final Journal journal;
    private final OutputStream out;
    private long bytes;
    private boolean broken;

    /** The whole records of a file, as JSON text. The rest is what a crash cut short. */
    public record Contents(List<String> events, boolean cutShort) {}

    public Recording(Path file, Journal journal) {
        this.file = file;
        this.journal = journal;
        UserFiles.write(
                file,
                (Json.object()
                                        .put("format", FORMAT)
                                        .put("version", VERSION)
                                        .put("started", Instant.now().toString()) + "\n")
                        .getBytes(StandardCharsets.UTF_8));
        try {
            out = new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.APPEND));
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    public static Contents read(Path file) {
        Iterator<String> lines = new String(UserFiles.bytes(file, MAX_BYTES), StandardCharsets.UTF_8)
                .replaceFirst("^\ufeff", "")
                .lines()
                .iterator();
        JsonNode header = lines.hasNext() ? parse(lines.next()) : Json.object();
        if (!header.path("format").asText().equals(FORMAT)) {
            throw new BadInput(
                    file + ":1: this is not a Rowan recording; make one with `rowan run MISSION --record FILE`");
        }
        if (header.path("version").asInt() > VERSION) {
            throw new BadInput(file + ":1: a newer Rowan made this recording (version " + header.path("version")
                    + "); upgrade to replay it");
        }
        List<String> events = new ArrayList<>();
        while (lines.hasNext()) {
            String line = lines.next();
            if (parse(line).has("k")) {
                events.add(line);
            } else if (!line.isBlank()) {
                return new Contents(events, true);
            }
        }
        return new Contents(events, false);
    }

    private static JsonNode parse(String line) {
        try {
            return Json.parse(line);
        } catch (IllegalArgumentException e) {
            return Json.object();
        }
    }

    long bytes() {
        return bytes;
    }

    @Override
    public void accept(JsonNode event, TraceState state) {
        if (LIVE_LAYERS.contains(event.path("layer").asText())) {
            return;
        }
        if (event.path("layers") instanceof ObjectNode layers) {
            layers.remove(LIVE_LAYERS);
        }
        attempt(() -> {
            byte[] line = (event + "\n").getBytes(StandardCharsets.UTF_8);
            bytes += line.length;
            if (bytes > MAX_BYTES - 1024) {
                throw new IOException("it has reached the limit of " + (MAX_BYTES >> 20) + " MiB");
            }
            out.write(line);
        });
    }

    @Override
    public void flush() {
        attempt(out::flush);
    }

    @Override
    public void close() {
        broken = false;
        attempt(out);
    }

    /** A full disk ends the recording, and never the mission. */
    private void attempt(Closeable work) {
        try {
            if (!broken) {
                work.close();
            }
        } catch (IOException e) {
            broken = true;
            journal.tell("warning", "the recording " + file + " ends here: " + e.getMessage());
        }
    }
}
