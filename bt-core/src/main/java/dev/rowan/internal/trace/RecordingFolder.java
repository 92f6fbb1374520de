package dev.rowan.internal.trace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Records each run in a file of its own, and deletes the oldest files to stay within a size. A long run is split into parts. */
public final class RecordingFolder implements Trace.Sink, AutoCloseable {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final int PARTS = 10;
    private static final int MOST_FILES = 1000;

    private final Path folder;
    private final long partBytes;
    private final long keptBytes;
    private final Journal journal;
    private volatile @Nullable Recording current;
    private String mission = "";
    private Instant lastStart = Instant.EPOCH;
    private boolean failing;

    public RecordingFolder(Path folder, long capBytes, Journal journal) {
        this.folder = folder;
        this.journal = journal;
        partBytes = Math.min(capBytes / PARTS, 32 << 20);
        keptBytes = capBytes - 2 * partBytes;
    }

    public boolean isRecording() {
        return current != null;
    }

    @Override
    public void accept(JsonNode event, TraceState state) {
        String kind = event.path("k").asText();
        Recording open = current;
        if (kind.equals("run")) {
            mission = event.path("mission").asText().replaceAll("[^\\w-]", "_");
        }
        if (kind.equals("run") || (open != null && open.bytes() >= partBytes)) {
            startPart(state);
        } else if (open != null) {
            open.accept(event, state);
            if (kind.equals("tick") && !state.isRunning()) {
                close();
            }
        }
    }

    private void startPart(TraceState state) {
        close();
        try {
            DurableFiles.createPrivateFolder(folder);
            prune();
            lastStart = Collections.max(List.of(Instant.now(), lastStart.plusMillis(1)));
            Recording part =
                    new Recording(folder.resolve(STAMP.format(lastStart) + "-" + mission + Recording.SUFFIX), journal);
            part.accept(state.snapshot(), state);
            current = part;
            failing = false;
        } catch (IOException | BadInput e) {
            if (!failing) {
                journal.tell("warning", "runs are not being recorded: " + e.getMessage());
            }
            failing = true;
        }
    }

    private void prune() throws IOException {
        List<Path> files = UserFiles.under(folder, "\\d{8}T.*\\.rowan");
        long total = 0;
        for (int i = files.size() - 1; i >= 0; i--) {
            total += Files.size(files.get(i));
            if (total > keptBytes || files.size() - i >= MOST_FILES) {
                Files.delete(files.get(i));
            }
        }
    }

    @Override
    public void flush() {
        Optional.ofNullable(current).ifPresent(Recording::flush);
    }

    @Override
    public void close() {
        Optional.ofNullable(current).ifPresent(Recording::close);
        current = null;
    }
}
