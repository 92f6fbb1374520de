package dev.rowan.internal.db;

import dev.rowan.internal.run.Threads;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.value.Conversions;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Delivers reports out of turn, on a thread and a connection of its own. It holds the connection only while it has work. */
final class SideLane implements AutoCloseable {
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** Sends whatever is waiting for this lane. */
    interface Round {
        void run(Line line) throws SQLException;
    }

    private final Wakeup nudge = new Wakeup();
    private final Line line;
    private final Thread thread;

    /** The handler hears of the first failure of each series. */
    SideLane(String name, Line line, Round round, Consumer<String> onTrouble) {
        this.line = line;
        thread = Threads.start(name, () -> run(round, onTrouble));
    }

    private void run(Round round, Consumer<String> onTrouble) {
        boolean failing = false;
        try {
            while (true) {
                nudge.await(LOOK_NANOS);
                try (line) {
                    round.run(line);
                    failing = false;
                } catch (SQLException | RuntimeException e) {
                    if (!failing && !Thread.currentThread().isInterrupted()) {
                        onTrouble.accept(e instanceof SQLException sql ? Database.reason(sql) : Conversions.reason(e));
                    }
                    failing = true;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void nudge() {
        nudge.raise();
    }

    @Override
    public void close() {
        thread.interrupt();
        line.close();
    }
}
