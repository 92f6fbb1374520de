package dev.rowan.internal.hub.page;

import static dev.rowan.internal.hub.words.Sentences.say;

import dev.rowan.internal.hub.config.Slip;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Board;
import dev.rowan.internal.hub.words.Sentences;
import dev.rowan.internal.hub.words.Times;
import dev.rowan.internal.web.Account;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The carer's page in words.
 *
 * @param tone urgent, warn or calm. It is calm only if no incident is going on, and nothing is known that could stop an alarm
 * @param old says so if the database is away
 * @param slips what is amiss in the hub's file
 * @param carer the name of whoever has logged in, if that is known
 */
record BoardCard(
        String summary,
        String tone,
        @Nullable String old,
        @Nullable String carer,
        boolean loggedIn,
        List<IncidentCard> incidents,
        @Nullable String moreIncidents,
        List<FaultCard> faults,
        List<Remark> slips,
        boolean searchable,
        List<HomeCard> homes,
        @Nullable String moreHomes,
        List<Past> history) {
    private static final int FEW_HOMES = 5;
    private static final int MOST_SLIPS = 10;

    /** Who looks, and what they search for. */
    record Reader(Account account, String name, boolean loggedIn, String search) {}

    /** A closed incident. */
    record Past(long id, String when, String headline, String whoAndWhere, List<String> details) {}

    static BoardCard of(Desk.View view, Reader reader, Condition condition) {
        Board board = view.board();
        Account account = reader.account();
        Optional<String> trouble = condition.troubles(account).stream()
                .reduce((one, other) -> say("summary.and_trouble", "summary", one, "trouble", other))
                .or(() -> Optional.of(say("deaf.database")).filter(any -> view.old()));
        List<Slip> slips = condition.slips(account);
        int toMend = board.unmended() + (int) slips.stream().filter(Slip::grave).count();
        int hidden = board.open() + board.taken() - board.incidents().size();
        return new BoardCard(
                summary(board, toMend, trouble),
                (board.open() > 0 || trouble.isPresent()) ? "urgent" : (board.taken() + toMend > 0) ? "warn" : "calm",
                view.old() ? say("board.old") : null,
                account.name().isEmpty() ? null : account.name(),
                reader.loggedIn(),
                board.incidents().stream()
                        .map(incident -> IncidentCard.of(incident, reader.name(), null, board.now(), view.old()))
                        .toList(),
                hidden > 0 ? say("board.more_incidents", "count", hidden) : null,
                board.faults().stream()
                        .map(fault -> FaultCard.of(
                                fault,
                                account.mayReach(fault.alert().home()) && !view.old(),
                                account.scope().isEmpty(),
                                board.now()))
                        .toList(),
                slips.stream()
                        .limit(MOST_SLIPS)
                        .map(slip -> new Remark(slip.text(), slip.grave()))
                        .toList(),
                board.homeCount() > FEW_HOMES,
                board.homes().stream().map(home -> HomeCard.of(home, view)).toList(),
                moreHomes(board, reader.search()),
                board.history().stream().map(past -> pastOf(past, board.now())).toList());
    }

    private static String summary(Board board, int toMend, Optional<String> trouble) {
        if (board.open() > 0) {
            String open = counted("summary.open", board.open());
            return trouble.map(wrong -> say("summary.and_trouble", "summary", open, "trouble", wrong))
                    .orElse(open);
        } else if (trouble.isPresent()) {
            return say("summary.trouble", "trouble", trouble.get());
        } else if (board.taken() > 0) {
            return counted("summary.taken", board.taken());
        }
        return toMend > 0 ? counted("summary.faults", toMend) : say("summary.calm");
    }

    private static String counted(String key, int count) {
        return say(count == 1 ? key + ".one" : key, "count", count);
    }

    private static @Nullable String moreHomes(Board board, String search) {
        if (board.foundCount() == 0 && !search.isBlank()) {
            return say("board.nothing_found", "search", search.strip());
        }
        return board.foundCount() > board.homes().size()
                ? say(
                        "board.more_homes",
                        "count",
                        board.foundCount() - board.homes().size())
                : null;
    }

    private static Past pastOf(Board.Past past, Instant now) {
        Times times = new Times(Alert.zoneNamed(past.timeZone()), now);
        List<String> details = new ArrayList<>(List.of(
                Sentences.capitalised(
                        say("past.outcome", "outcome", say("outcome." + past.outcome()), "who", past.closedBy())),
                say(
                        "past.times",
                        "answered",
                        Times.span(Duration.between(past.openedAt(), past.answeredAt())),
                        "closed",
                        Times.span(Duration.between(past.openedAt(), past.closedAt())))));
        Optional.ofNullable(past.note()).ifPresent(note -> details.add(say("state.note", "note", note)));
        return new Past(
                past.id(),
                times.clock(past.openedAt()) + " (" + times.place() + ")",
                HistoryFile.headlineOf(past, times),
                Remark.joined(Stream.of(
                        Sentences.part(HistoryFile.residentOf(past)),
                        Optional.of(past.home()).filter(home -> !home.equals(Alert.DEFAULT_HOME)))),
                details);
    }
}
