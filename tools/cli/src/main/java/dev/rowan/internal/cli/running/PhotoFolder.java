package dev.rowan.internal.cli.running;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Lazy;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where a run's photos go: each as a JPEG file, with its pose in a JSON file beside it. The folder is made on first use. */
public final class PhotoFolder implements AutoCloseable {
    private final @Nullable Lazy<Path> folder;
    private final ExecutorService writer = Executors.newSingleThreadExecutor(Threads.daemons("rowan-photos"));
    private final Journal journal;

    private PhotoFolder(@Nullable Lazy<Path> folder, Journal journal) {
        this.folder = folder;
        this.journal = journal;
    }

    public static PhotoFolder discarding() {
        return new PhotoFolder(null, Journal.SILENT);
    }

    /** The given folder, or else a new temporary one. */
    public static PhotoFolder in(@Nullable Path given, Journal journal) {
        Lazy<Path> folder = new Lazy<>(() -> {
            try {
                return given == null
                        ? Files.createTempDirectory("rowan-photos-")
                        : Files.createDirectories(given).toAbsolutePath();
            } catch (IOException e) {
                throw BadInput.of(given == null ? Path.of(System.getProperty("java.io.tmpdir")) : given, e);
            }
        });
        if (given != null) {
            folder.get();
        }
        return new PhotoFolder(folder, journal);
    }

    /** Gives the file's path. It is written in the background, and by {@link #close} at the latest. */
    String store(String name, byte[] jpeg, JsonNode details) {
        if (folder == null) {
            return name;
        }
        Path file = folder.get().resolve(name);
        writer.execute(() -> {
            try {
                Files.write(file, jpeg);
                Files.writeString(file.resolveSibling(name.replaceFirst("\\.jpg$", "") + ".json"), details + "\n");
            } catch (IOException e) {
                journal.tell(
                        "warning",
                        "a photo could not be saved: " + BadInput.of(file, e).getMessage());
            }
        });
        return file.toString();
    }

    @Override
    public void close() {
        writer.shutdown();
        try {
            writer.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
