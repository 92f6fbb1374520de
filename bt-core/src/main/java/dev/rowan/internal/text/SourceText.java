package dev.rowan.internal.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The text of a file, without a byte-order mark and with every line ending made a line feed. */
public final class SourceText {
    private static final int LONGEST_EXCERPT = 400;

    private final Path file;
    private final String text;
    private final int[] lineStarts;

    public SourceText(Path file, String raw) {
        this.file = file;
        int start = 0;
        while (raw.startsWith("\ufeff", start)) {
            start++;
        }
        String lines = raw.substring(start).replace("\r\n", "\n").replace('\r', '\n');
        text = lines;
        lineStarts = IntStream.rangeClosed(0, lines.length())
                .filter(i -> i == 0 || lines.charAt(i - 1) == '\n')
                .toArray();
    }

    public Path file() {
        return file;
    }

    public String text() {
        return text;
    }

    public Location at(int offset) {
        return new Location(this, Math.max(0, Math.min(offset, text.length())));
    }

    public Location at(int line, int column) {
        return at(lineStarts[Math.max(0, Math.min(line, lineStarts.length) - 1)] + Math.max(0, column - 1));
    }

    public int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    int columnOf(int offset) {
        return offset - lineStarts[lineOf(offset) - 1] + 1;
    }

    String lineAround(int offset) {
        int line = lineOf(offset);
        int start = lineStarts[line - 1];
        int end = line < lineStarts.length ? lineStarts[line] - 1 : text.length();
        return text.substring(start, Math.min(end, start + LONGEST_EXCERPT));
    }
}
