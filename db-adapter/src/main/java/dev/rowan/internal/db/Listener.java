package dev.rowan.internal.db;

import dev.rowan.internal.run.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Listens for notifications on a connection of its own, and opens another whenever that breaks or goes quiet. */
final class Listener implements AutoCloseable {
    private static final int PROBE_MILLIS = 2000;
    private static final long RETRY_MILLIS = 300;

    private final Database database;
    private final Set<String> stopChannels;
    private final Set<String> hintChannels;
    private final Consumer<Boolean> onStop;
    private final Runnable onHint;
    private final Thread thread;
    private volatile Connection connection;

    /** The stop handler is told whether the stop is already latched in the tables. */
    Listener(Database database, String robot, Consumer<Boolean> onStop, Runnable onHint) throws SQLException {
        this.database = database;
        this.onStop = onStop;
        this.onHint = onHint;
        // An unquoted NOTIFY folds its channel to lower case.
        stopChannels =
                Set.copyOf(List.of("global_stop", "stop_robot" + robot, "stop_robot" + robot.toLowerCase(Locale.ROOT)));
        hintChannels = Set.of("new_task", "cancel_task", "facts_changed", "global_start", "start_robot" + robot);
        connection = listen();
        thread = Threads.start("rowan-listen", this::run);
    }

    private Connection listen() throws SQLException {
        Connection opened = database.connect();
        try (Statement statement = opened.createStatement()) {
            for (String channel :
                    Stream.concat(stopChannels.stream(), hintChannels.stream()).toList()) {
                statement.addBatch("LISTEN " + opened.unwrap(PGConnection.class).escapeIdentifier(channel));
            }
            statement.executeBatch();
            return opened;
        } catch (SQLException e) {
            abort(opened);
            throw e;
        }
    }

    private void run() {
        while (!Thread.currentThread().isInterrupted()) {
            try {
                if (connection.isClosed()) {
                    connection = listen();
                    onHint.run();
                }
                PGNotification[] heard = connection.unwrap(PGConnection.class).getNotifications(PROBE_MILLIS);
                if (heard.length == 0) {
                    Database.call(connection, "SELECT 1");
                }
                for (PGNotification notification : heard) {
                    if (stopChannels.contains(notification.getName())) {
                        onStop.accept(notification.getParameter().equals("latched"));
                    }
                    onHint.run();
                }
            } catch (SQLException e) {
                abort(connection);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
            }
        }
        abort(connection);
    }

    /** Closes without a farewell, which a dead peer would never take. */
    static void abort(Connection broken) {
        try {
            broken.abort(Runnable::run);
        } catch (SQLException e) {
            throw new IllegalStateException("the driver only refuses this without an executor", e);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        abort(connection);
    }
}
