package dev.rowan.internal.web;

import dev.rowan.internal.run.Journal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Makes guessing a password slow. Attempts take turns for each caller and account, so that the right password waits and is not shut out. */
final class Guesses {
    private static final long PENALTY_MILLIS = 250;
    private static final int MOST_IN_LINE = 16;
    /** The server keeps threads for everything else. */
    private static final int MOST_WAITING = 40;

    private static final Duration BETWEEN_WARNINGS = Duration.ofMinutes(1);

    private static final class Line {
        private final Lock turn = new ReentrantLock(true);
        private int length;
    }

    private final Map<List<String>, Line> lines = new HashMap<>();
    private final Journal journal;
    private Instant lastWarning = Instant.MIN;
    private int unreported;

    Guesses(Journal journal) {
        this.journal = journal;
    }

    <T> Optional<T> attempt(String caller, String account, Supplier<Optional<T>> check) {
        List<String> key = List.of(caller, account);
        Line line = join(key);
        line.turn.lock();
        try {
            Optional<T> found = check.get();
            if (found.isEmpty()) {
                report(caller);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PENALTY_MILLIS));
            }
            return found;
        } finally {
            line.turn.unlock();
            leave(key, line);
        }
    }

    private synchronized Line join(List<String> key) {
        Line line = lines.getOrDefault(key, new Line());
        if (line.length >= MOST_IN_LINE
                || lines.values().stream().mapToInt(each -> each.length).sum() >= MOST_WAITING) {
            throw new Refusal(429, "Too many are trying to log in. Try again in a moment.");
        }
        line.length++;
        lines.put(key, line);
        return line;
    }

    private synchronized void leave(List<String> key, Line line) {
        if (--line.length == 0) {
            lines.remove(key);
        }
    }

    /** The name is left out, since people type their password there. */
    private synchronized void report(String caller) {
        unreported++;
        if (Instant.now().isAfter(lastWarning.plus(BETWEEN_WARNINGS))) {
            journal.tell(
                    "warning",
                    "a login from " + caller + " failed with a wrong name or password"
                            + (unreported > 1 ? ", as did " + (unreported - 1) + " more before it" : ""));
            lastWarning = Instant.now();
            unreported = 0;
        }
    }
}
