package dev.rowan.internal.hub.messages;

import dev.rowan.internal.value.Conversions;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Obeys one server's rate limit. After a 429 nothing is sent until the server allows it. Then first alarms go one at a time,
 * and all else waits longer, so that what the limit allows is left for them.
 */
final class Pace {
    static final int TOO_MANY = 429;
    /** After this long, ntfy allows one more message. */
    private static final Duration USUAL_PAUSE = Duration.ofSeconds(5);

    private static final Duration LONGEST_GUESS = Duration.ofMinutes(1);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);
    private static final Duration RESERVE = Duration.ofMinutes(1);

    /** A server's 429, with its Retry-After. */
    static final class TooMany extends IOException {
        private final String retryAfter;

        TooMany(String message, String retryAfter) {
            super(message);
            this.retryAfter = retryAfter.strip();
        }

        private Optional<Duration> pause(Instant now) {
            try {
                return Optional.of(
                        retryAfter.matches("\\d{1,9}")
                                ? Duration.ofSeconds(Long.parseLong(retryAfter))
                                : Duration.between(
                                        now, ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME)));
            } catch (DateTimeException e) {
                return Optional.empty();
            }
        }
    }

    /** Sends one message. */
    interface Sending {
        void run() throws IOException, InterruptedException;
    }

    private final Lock turn = new ReentrantLock(true);
    private volatile Instant alarmsFrom = Instant.MIN;
    private volatile Instant othersFrom = Instant.MIN;
    private volatile Duration guess = USUAL_PAUSE;
    private volatile String refusal = "";

    /** A time for waits and deadlines. It is steady, so that setting the machine's clock neither holds an alarm back nor drops one. */
    static Instant now() {
        return Instant.EPOCH.plusNanos(System.nanoTime());
    }

    /** It fails untried if its turn does not come by the deadline. */
    void send(boolean firstAlarm, Instant deadline, Sending sending) throws IOException, InterruptedException {
        if (now().isAfter(othersFrom)) {
            attempt(sending);
        } else if (firstAlarm && turn.tryLock(Duration.between(now(), deadline).toMillis(), TimeUnit.MILLISECONDS)) {
            try {
                if (alarmsFrom.isAfter(deadline)) {
                    throw new IOException(refusal);
                }
                Thread.sleep(Math.max(0, Duration.between(now(), alarmsFrom).toMillis()));
                attempt(sending);
            } finally {
                turn.unlock();
            }
        } else {
            throw new IOException(refusal);
        }
    }

    private void attempt(Sending sending) throws IOException, InterruptedException {
        try {
            sending.run();
            guess = USUAL_PAUSE;
        } catch (TooMany e) {
            slowDown(e);
            throw e;
        }
    }

    private synchronized void slowDown(TooMany answer) {
        Instant now = now();
        // Messages that were on their way together count as one refusal.
        if (now.isAfter(alarmsFrom)) {
            refusal = Conversions.reason(answer);
            alarmsFrom =
                    now.plus(Collections.min(List.of(answer.pause(Instant.now()).orElse(guess), LONGEST_PAUSE)));
            othersFrom = alarmsFrom.plus(RESERVE);
            guess = Collections.min(List.of(guess.multipliedBy(2), LONGEST_GUESS));
        }
    }
}
