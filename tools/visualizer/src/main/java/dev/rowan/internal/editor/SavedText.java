package dev.rowan.internal.editor;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.DeltaType;
import dev.rowan.bt.MissionException;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file's bytes as text, with all that it takes to write the lines that stay as they were. */
final class SavedText {
    private static final Pattern ENDING = Pattern.compile("\r\n|\r|\n");

    private final Path file;
    private final Charset charset;
    private final boolean readable;
    private final String marks;
    private final String raw;

    private SavedText(Path file, Charset charset, boolean readable, String whole) {
        this.file = file;
        this.charset = charset;
        this.readable = readable;
        raw = whole.replaceFirst("^\ufeff++", "");
        marks = whole.substring(0, whole.length() - raw.length());
    }

    /** Bytes that their encoding cannot give back are taken one for each character, which loses nothing. */
    static SavedText of(Path file, byte[] bytes) {
        return charsetOf(file, bytes)
                .flatMap(charset -> Stream.of("", "\ufeff")
                        .map(mark -> mark + new String(bytes, charset))
                        .filter(text -> Arrays.equals(text.getBytes(charset), bytes))
                        .findFirst()
                        .map(text -> new SavedText(file, charset, true, text)))
                .orElseGet(() -> new SavedText(
                        file, StandardCharsets.ISO_8859_1, false, new String(bytes, StandardCharsets.ISO_8859_1)));
    }

    private static Optional<Charset> charsetOf(Path file, byte[] bytes) {
        try {
            return Optional.of(UserFiles.charsetOf(file, bytes)).filter(Charset::canEncode);
        } catch (MissionException e) {
            return Optional.empty();
        }
    }

    /** With line feeds, and without a byte-order mark. */
    String text() {
        return plain(raw);
    }

    private static String plain(String text) {
        return ENDING.matcher(text).replaceAll("\n");
    }

    boolean isReadable() {
        return readable;
    }

    String encoding() {
        return charset.name();
    }

    /** The bytes of an edited text. An edited declaration changes the encoding, and so does {@code toUtf8} for an unreadable file. */
    byte[] with(String edited, boolean toUtf8) {
        String text = marks + withEndings(edited);
        boolean declarable = marks.isEmpty() && !charset.name().matches("UTF-(16|32).*");
        Charset target = (declarable && (readable || toUtf8))
                ? charsetOf(file, text.getBytes(StandardCharsets.UTF_8))
                        .filter(found -> !found.name().matches("UTF-(16|32).*"))
                        .orElse(charset)
                : charset;
        CharBuffer chars = CharBuffer.wrap(text);
        try {
            ByteBuffer bytes = target.newEncoder().encode(chars);
            byte[] all = new byte[bytes.remaining()];
            bytes.get(all);
            return all;
        } catch (CharacterCodingException e) {
            int at = chars.position();
            throw new BadInput(
                    file + ":"
                            + (1
                                    + ENDING.matcher(text.substring(0, at))
                                            .results()
                                            .count()) + ": '" + Character.toString(text.codePointAt(at))
                            + "' cannot be written in " + target + "; write &#" + text.codePointAt(at) + "; instead",
                    e);
        }
    }

    /** A line that stays keeps its ending, and a new one gets the most common. */
    private String withEndings(String edited) {
        List<String> endings =
                ENDING.matcher(raw).results().map(MatchResult::group).toList();
        String usual = Stream.of("\n", "\r\n", "\r")
                .max(Comparator.comparingInt(ending -> Collections.frequency(endings, ending)))
                .orElseThrow();
        String uniform = edited.replace("\n", usual);
        if (endings.stream().allMatch(usual::equals)) {
            return uniform;
        }
        List<String> lines = List.of(edited.split("\n", -1));
        List<String> chosen = new ArrayList<>(Collections.nCopies(lines.size(), usual));
        for (AbstractDelta<String> same : DiffUtils.diff(
                        List.of(text().split("\n", -1)), lines, new MyersDiffWithLinearSpace<>(), null, true)
                .getDeltas()) {
            for (int i = 0;
                    same.getType() == DeltaType.EQUAL
                            && i
                                    < Math.min(
                                            same.getSource().size(),
                                            endings.size() - same.getSource().getPosition());
                    i++) {
                chosen.set(
                        same.getTarget().getPosition() + i,
                        endings.get(same.getSource().getPosition() + i));
            }
        }
        chosen.set(lines.size() - 1, "");
        String mixed = IntStream.range(0, lines.size())
                .mapToObj(i -> lines.get(i) + chosen.get(i))
                .collect(Collectors.joining());
        // A lone carriage return before an empty line would swallow it.
        return plain(mixed).equals(edited) ? mixed : uniform;
    }
}
