package dev.rowan.internal.editor;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder that the editor was given. Nothing outside it is written, and nothing read but what the command line names. */
public final class Workspace {
    private static final int DEEPEST = 8;
    private static final int MOST_ENTRIES = 20_000;
    private static final int REMEMBERED = 256;
    private static final Pattern EDITABLE = Pattern.compile("(?is).*\\.(xml|btproj|ya?ml)");
    private static final Pattern PASSED_OVER = Pattern.compile("(?s)\\..*|target|node_modules");

    /** A file as it is on disk. The version of one that is not there is empty. */
    public record Opened(String text, String version, String encoding, boolean readable) {}

    private final Path root;
    private final @Nullable Path named;
    private final List<Path> alsoReadable;

    /** What each file was when it was opened, so that undoing an edit that has been saved still gives the same bytes. */
    private final Map<List<Object>, SavedText> originals = new LinkedHashMap<>();

    /** A file, which need not exist, stands for its folder. */
    public Workspace(Path fileOrFolder, List<Path> alsoReadable) {
        Path real = realOf(fileOrFolder);
        named = Files.isDirectory(real)
                ? null
                : (Files.exists(real) || EDITABLE.matcher(real.toString()).matches()) ? real : Path.of(real + ".xml");
        root = named == null ? real : Objects.requireNonNull(real.getParent());
        this.alsoReadable = alsoReadable.stream().map(Workspace::realOf).toList();
        if (!Files.isDirectory(root)) {
            throw new BadInput(root + ": there is no such folder; make it first");
        }
        first().ifPresent(this::open);
    }

    /** With all links followed, as far as the path exists. */
    private static Path realOf(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return Files.exists(absolute, LinkOption.NOFOLLOW_LINKS)
                    ? absolute.toRealPath()
                    : realOf(Objects.requireNonNull(absolute.getParent()))
                            .resolve(absolute.getFileName())
                            .normalize();
        } catch (IOException e) {
            throw BadInput.of(path, e);
        }
    }

    public Path root() {
        return root;
    }

    /** The file that the editor was started on. */
    Optional<String> first() {
        return Optional.ofNullable(named).map(this::nameOf);
    }

    public boolean holds(Path file) {
        return realOf(file).startsWith(root);
    }

    public String nameOf(Path file) {
        return root.relativize(realOf(file)).toString().replace(File.separatorChar, '/');
    }

    /** Takes this machine's part of the paths out of a message. */
    public String shortened(String message) {
        return message.replace(root + File.separator, "");
    }

    public Path resolve(String name) {
        Path file = realOf(root.resolve(name).normalize());
        if (!file.startsWith(root)) {
            throw outside(Path.of(name));
        }
        if (!file.equals(named)
                && (!EDITABLE.matcher(file.toString()).matches() || nameOf(file).matches("(?s)(.*/)?\\..*"))) {
            throw new BadInput(name + ": the editor opens .xml, .btproj and .yaml files that are not hidden");
        }
        return file;
    }

    private static BadInput outside(Path file) {
        return new BadInput(
                file + ": this is outside the editor's folder; start `rowan edit` on a folder that holds it too");
    }

    /** Nearest first, and only so many that a huge folder does not hold the page up. */
    public List<String> files() {
        List<String> found = new ArrayList<>();
        Deque<Path> folders = new ArrayDeque<>(List.of(root));
        for (int left = MOST_ENTRIES; left > 0 && !folders.isEmpty(); ) {
            List<Path> entries = entriesOf(folders.remove(), left);
            left -= entries.size();
            entries.stream()
                    .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                            && root.relativize(entry).getNameCount() < DEEPEST)
                    .forEach(folders::add);
            entries.stream()
                    .filter(entry -> EDITABLE.matcher(entry.toString()).matches()
                            && Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS))
                    .map(this::nameOf)
                    .forEach(found::add);
        }
        return found;
    }

    /** The files in a file's folder, and in the folders above it. */
    Stream<Path> filesBeside(Path file) {
        return Stream.iterate(file.getParent(), folder -> folder != null && folder.startsWith(root), Path::getParent)
                .flatMap(folder -> entriesOf(folder, MOST_ENTRIES).stream());
    }

    private static List<Path> entriesOf(Path folder, int most) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.limit(most)
                    .filter(entry -> !PASSED_OVER
                            .matcher(String.valueOf(entry.getFileName()))
                            .matches())
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private static Optional<byte[]> bytesOf(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInput(file + ": this is no plain file");
        }
        return Files.exists(file) ? Optional.of(UserFiles.bytes(file, UserFiles.MAX_TEXT_BYTES)) : Optional.empty();
    }

    private static String versionOf(Optional<byte[]> bytes) {
        return bytes.map(all -> UUID.nameUUIDFromBytes(all).toString()).orElse("");
    }

    public String version(String name) {
        return versionOf(bytesOf(resolve(name)));
    }

    public synchronized Opened open(String name) {
        Path file = resolve(name);
        Optional<byte[]> bytes = bytesOf(file);
        SavedText saved = SavedText.of(file, bytes.orElse(new byte[0]));
        remember(file, versionOf(bytes), saved);
        return new Opened(saved.text(), versionOf(bytes), saved.encoding(), saved.isReadable());
    }

    private void remember(Path file, String version, SavedText original) {
        originals.remove(List.of(file, version));
        originals.put(List.of(file, version), original);
        if (originals.size() > REMEMBERED) {
            originals.remove(originals.keySet().iterator().next());
        }
    }

    private synchronized SavedText originalOf(Path file, String version) {
        return Objects.requireNonNullElseGet(
                originals.get(List.of(file, version)),
                () -> SavedText.of(file, bytesOf(file).orElse(new byte[0])));
    }

    /** An edited text of one version of a file. */
    public record Draft(String name, String version, String text, boolean toUtf8) {
        static Draft of(JsonNode json) {
            if (!json.path("text").isTextual()) {
                throw new BadInput("the request has no text; reload the page");
            }
            return new Draft(
                    json.path("name").asText(),
                    json.path("version").asText(),
                    json.path("text").asText(),
                    json.path("toUtf8").asBoolean());
        }
    }

    /** Refuses if the file is no longer of the draft's version, and otherwise gives the new one. */
    public synchronized String save(Draft draft) {
        Path file = resolve(draft.name());
        SavedText original = originalOf(file, draft.version());
        byte[] bytes = original.with(draft.text(), draft.toUtf8());
        if (bytes.length > UserFiles.MAX_TEXT_BYTES) {
            throw new BadInput(
                    file + ": larger than the limit of " + (UserFiles.MAX_TEXT_BYTES >> 20) + " MiB; split it");
        }
        String now = versionOf(bytesOf(file));
        String next = versionOf(Optional.of(bytes));
        if (!now.equals(next) && !now.equals(draft.version())) {
            throw new BadInput(file + ": it has changed on disk, so it was not saved");
        }
        if (!now.equals(next)) {
            write(file, bytes);
        }
        remember(file, next, draft.toUtf8() ? SavedText.of(file, bytes) : original);
        return next;
    }

    private static void write(Path file, byte[] bytes) {
        try {
            if (!Files.exists(file)) {
                Files.createDirectories(Objects.requireNonNull(file.getParent()));
                // This gives it the user's usual permissions.
                Files.createFile(file);
            } else if (!Files.isWritable(file)) {
                throw new AccessDeniedException(file.toString());
            }
            DurableFiles.write(file, bytes);
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    /** Does work that reads the drafts as if they were saved, and can read nothing that the editor may not. */
    public <T> T reading(List<Draft> drafts, Supplier<T> work) {
        Map<Path, byte[]> unsaved = new HashMap<>();
        drafts.forEach(draft -> unsaved.put(
                resolve(draft.name()),
                originalOf(resolve(draft.name()), draft.version()).with(draft.text(), draft.toUtf8())));
        return UserFiles.through(
                file -> {
                    Path real = realOf(file);
                    if (!real.startsWith(root) && alsoReadable.stream().noneMatch(real::startsWith)) {
                        throw outside(file);
                    }
                    return Optional.ofNullable(unsaved.get(real));
                },
                work);
    }
}
