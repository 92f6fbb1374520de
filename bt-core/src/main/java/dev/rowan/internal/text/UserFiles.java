package dev.rowan.internal.text;

import dev.rowan.bt.MissionException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one place where users' files are read and decoded. */
public final class UserFiles {
    public static final int MAX_TEXT_BYTES = 4 << 20;

    private static final Pattern DECLARED =
            Pattern.compile("<\\?xml[^>]{0,80}?encoding\\s*=\\s*[\"']([^\"']{1,40})[\"']");

    private static final ThreadLocal<@Nullable Gate> GATE = new ThreadLocal<>();

    /** Stands between all readers and the disk. It refuses a file by throwing {@link BadInput}. */
    public interface Gate {
        /** What to read instead of the file, if anything. */
        Optional<byte[]> pass(Path file);
    }

    private UserFiles() {}

    /** Does work in which every file that this thread reads must pass a gate, however deeply other files name it. */
    public static <T> T through(Gate gate, Supplier<T> work) {
        Gate before = GATE.get();
        GATE.set(gate);
        try {
            return work.get();
        } finally {
            GATE.set(before);
        }
    }

    /** The file's bytes. Reads no further than the limit, so a huge or endless file is refused at once. */
    public static byte[] bytes(Path file, int limit) {
        Optional<byte[]> instead = Optional.ofNullable(GATE.get()).flatMap(gate -> gate.pass(file));
        if (instead.isEmpty() && Files.isDirectory(file)) {
            throw new BadInput(file + ": this is a folder; name a file in it");
        }
        try (InputStream in =
                instead.isPresent() ? new ByteArrayInputStream(instead.get()) : Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new BadInput(
                        file + ": larger than the limit of " + (limit >> 20) + " MiB; split it or make it smaller");
            }
            return bytes;
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    public static SourceText text(Path file) {
        return decode(file, bytes(file, MAX_TEXT_BYTES));
    }

    /**
     * Decodes by the byte-order mark, else the pattern of UTF-16, else an XML declaration, else as UTF-8.
     *
     * @throws MissionException at the first byte that does not fit
     */
    public static SourceText decode(Path file, byte[] bytes) {
        Charset charset = charsetOf(file, bytes);
        CharBuffer chars = CharBuffer.allocate(bytes.length + 1);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true);
        SourceText source = new SourceText(file, chars.flip().toString());
        if (result.isError()) {
            throw source.at(source.text().length()).refusal("this is not " + charset + " text; save the file as UTF-8");
        }
        return source;
    }

    public static Charset charsetOf(Path file, byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, 4096), StandardCharsets.ISO_8859_1);
        if (head.startsWith("\u00ff\u00fe\0\0")) {
            return Charset.forName("UTF-32LE");
        } else if (head.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32BE");
        } else if (head.startsWith("\u00ff\u00fe") || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        } else if (head.startsWith("\u00fe\u00ff") || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        Matcher declared = DECLARED.matcher(head);
        // A declaration that can be read one byte at a time is not UTF-16, whatever it says.
        if (head.startsWith("\u00ef\u00bb\u00bf")
                || !declared.find()
                || declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
            return StandardCharsets.UTF_8;
        }
        try {
            return Charset.forName(declared.group(1));
        } catch (IllegalArgumentException e) {
            throw new SourceText(file, head)
                    .at(declared.start(1))
                    .refusal("unknown encoding '" + declared.group(1) + "'; save the file as UTF-8 and declare that");
        }
    }

    /** Writes a file that a user asked for, making its folder if need be. */
    public static void write(Path file, byte[] bytes) {
        try {
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
            Files.write(file, bytes);
        } catch (IOException e) {
            throw BadInput.of(file, e);
        }
    }

    /** The path itself, or for a folder, every file below it whose name fits a pattern. Hidden files are left out. */
    public static List<Path> under(Path path, String namePattern) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("(?is)(?!\\.)" + namePattern)
                            && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw BadInput.of(path, e);
        } catch (UncheckedIOException e) {
            throw BadInput.of(path, Objects.requireNonNull(e.getCause()));
        }
    }

    /** The same for several paths, of which at least one must lead to a file. */
    public static List<Path> allUnder(List<Path> paths, String namePattern, String what) {
        List<Path> files = paths.stream()
                .flatMap(path -> under(path, namePattern).stream())
                .toList();
        if (files.isEmpty()) {
            throw new BadInput(paths.get(0) + ": there are no " + what + " here");
        }
        return files;
    }

    /** A path written in a file, relative to that file. Windows separators are accepted. */
    public static Path beside(Path file, String written) {
        try {
            return file.resolveSibling(written.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new BadInput(file + ": '" + written + "' is not a valid path", e);
        }
    }
}
