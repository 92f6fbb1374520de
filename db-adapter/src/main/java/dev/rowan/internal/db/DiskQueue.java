package dev.rowan.internal.db;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** JSON objects that wait in a folder, each in a file that is whole or absent after a crash. The files' names give their order. */
public final class DiskQueue {
    private static final String SUFFIX = ".json";

    /**
     * What a queue holds.
     *
     * @param format the number that each file carries
     * @param names a pattern for the files' names, without their suffix
     * @param loss what a user is told of a file that is set aside
     */
    public record Kind(int format, String names, int mostBytes, String loss) {}

    private final Path folder;
    private final Kind kind;
    private final Journal journal;

    public DiskQueue(Path folder, Kind kind, Journal journal) {
        this.folder = folder;
        this.kind = kind;
        this.journal = journal;
        try {
            DurableFiles.createPrivateFolder(folder);
        } catch (IOException e) {
            throw BadInput.of(folder, e);
        }
    }

    /** Contents that have only their format so far. */
    public ObjectNode blank() {
        return Json.object().put("format", kind.format());
    }

    public Path fileNamed(String name) {
        return folder.resolve(name + SUFFIX);
    }

    public static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).replace(SUFFIX, "");
    }

    public void write(Path file, JsonNode contents) throws IOException {
        DurableFiles.write(file, Json.MAPPER.writeValueAsBytes(contents));
    }

    /** The oldest first. */
    public List<Path> files() throws IOException {
        Pattern own = Pattern.compile(kind.names() + Pattern.quote(SUFFIX));
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file ->
                            own.matcher(String.valueOf(file.getFileName())).matches())
                    .sorted()
                    .toList();
        }
    }

    /** Nothing if the file is gone, or if it cannot be read. Then it is set aside. */
    public Optional<JsonNode> read(Path file) {
        try {
            JsonNode contents = Json.MAPPER.readTree(UserFiles.bytes(file, kind.mostBytes()));
            if (contents.path("format").asInt() == kind.format()) {
                return Optional.of(contents);
            }
            setAside(file, "it is not in a format that this version knows");
        } catch (BadInput | IOException e) {
            if (Files.exists(file)) {
                setAside(file, Conversions.reason(e));
            }
        }
        return Optional.empty();
    }

    /** Takes a file out of the queue, and keeps it. Its name may be used again, so the time is added. */
    public void setAside(Path file, String reason) {
        Path aside = file.resolveSibling(file.getFileName() + "." + System.currentTimeMillis() + ".refused");
        boolean kept = file.toFile().renameTo(aside.toFile());
        journal.tell(
                "warning",
                kind.loss() + ": " + reason.lines().findFirst().orElse("") + (kept ? "; it is kept as " + aside : ""));
    }
}
