package dev.rowan.internal.hub.config;

import dev.rowan.internal.text.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The hub's file, and the files of secrets that it names. It is read again when one of them has changed. */
public final class WatchedFile {
    private final Path file;
    private final Map<String, String> environment;
    private Map<Path, String> read = Map.of();
    private Map<Path, String> seen = Map.of();

    public WatchedFile(Path file, Map<String, String> environment) {
        this.file = file;
        this.environment = environment;
    }

    /** It refuses a broken file by throwing {@link BadInput}. */
    public HubConfig read() {
        Map<Path, String> stamps = new HashMap<>();
        try {
            return UserFiles.through(
                    each -> {
                        stamps.put(each, stampOf(each));
                        return Optional.empty();
                    },
                    () -> HubFile.read(file, environment));
        } finally {
            read = stamps;
        }
    }

    /** Whether it has changed since it was read, and not since the last look. An editor may be half-way through saving it. */
    public boolean hasSettledAnew() {
        Map<Path, String> before = seen;
        seen = read.keySet().stream().collect(Collectors.toMap(each -> each, WatchedFile::stampOf));
        return !seen.equals(read) && seen.equals(before);
    }

    private static String stampOf(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey();
        } catch (IOException e) {
            return "unreadable";
        }
    }
}
