package dev.rowan.internal.hub.page;

import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Board;
import dev.rowan.internal.hub.words.AlertWords;
import dev.rowan.internal.hub.words.Times;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Closed incidents as CSV, for a spreadsheet. */
final class HistoryFile {
    /** Without it, Excel takes the file for the system's own character set. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final DateTimeFormatter WHEN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    /** A spreadsheet would run a cell that starts so, also where it splits the line at semicolons or tabs. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[-=+@＝＋－＠])");

    private HistoryFile() {}

    static byte[] of(Collection<Board.Past> history) {
        return Stream.concat(
                        Stream.of(BYTE_ORDER_MARK + say("csv.heading")),
                        history.stream().map(HistoryFile::row))
                .collect(Collectors.joining("\r\n", "", "\r\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String row(Board.Past past) {
        Times times = new Times(Alert.zoneNamed(past.timeZone()), past.openedAt());
        return String.join(
                ",",
                String.valueOf(past.id()),
                text(past.home()),
                text(residentOf(past)),
                text(headlineOf(past, times)),
                WHEN.format(past.openedAt().atZone(times.zone())),
                text(past.timeZone()),
                text(past.takenBy()),
                String.valueOf(
                        Duration.between(past.openedAt(), past.answeredAt()).toSeconds()),
                String.valueOf(
                        Duration.between(past.openedAt(), past.closedAt()).toSeconds()),
                text(past.closedBy()),
                past.outcome(),
                text(past.note()));
    }

    static String headlineOf(Board.Past past, Times times) {
        return past.alert() == null ? say("headline.deleted") : new AlertWords(past.alert(), times).headline();
    }

    static @Nullable String residentOf(Board.Past past) {
        return Optional.ofNullable(past.alert()).map(Alert::name).orElse(past.resident());
    }

    private static String text(@Nullable String value) {
        return value == null
                ? ""
                : '"' + FORMULA.matcher(value).replaceAll("$1'").replace("\"", "\"\"") + '"';
    }
}
