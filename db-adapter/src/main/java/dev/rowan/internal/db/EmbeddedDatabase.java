package dev.rowan.internal.db;

import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.FolderLock;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A PostgreSQL server of Rowan's own: on loopback, with a password, and with every commit on disk. */
public final class EmbeddedDatabase implements AutoCloseable {
    private static final String USER = "postgres";
    private static final int PASSWORD_BYTES = 18;

    private EmbeddedPostgres server;
    private boolean closed;
    private final Database database;
    private final FolderLock lock;
    private final Path folder;

    private EmbeddedDatabase(EmbeddedPostgres server, String password, FolderLock lock, Path folder) {
        this.server = server;
        this.lock = lock;
        this.folder = folder;
        database = Database.at("jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres", USER, password);
    }

    /** Starts the server that is kept in a folder, and makes it if there is none. It keeps its port if that is free. */
    public static EmbeddedDatabase open(Path folder) {
        FolderLock lock = FolderLock.take(
                folder,
                "another rowan is using this database; stop it, connect to it with --db, or choose another --state");
        try {
            Path data = folder.toAbsolutePath().resolve("data");
            stopOrphan(data);
            String password = remembered(folder.resolve("password"), any -> true, EmbeddedDatabase::newPassword);
            int port = Integer.parseInt(remembered(
                    folder.resolve("port"),
                    kept -> freePort(Integer.parseInt(kept)) > 0,
                    () -> String.valueOf(freePort(0))));
            EmbeddedDatabase embedded = new EmbeddedDatabase(start(data, port, password), password, lock, folder);
            embedded.setFirstPassword(data, password);
            return embedded;
        } catch (IOException | SQLException | RuntimeException e) {
            lock.close();
            throw new BadInput(
                    "the embedded database in " + folder + " does not start: "
                            + Conversions.reason(e).lines().findFirst().orElse("")
                            + "; see data/log there, or use a server of your own with --db",
                    e);
        }
    }

    private static EmbeddedPostgres start(Path data, int port, String password) throws IOException {
        return EmbeddedPostgres.builder()
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setPort(port)
                .setRegisterShutdownHook(false)
                .setPGStartupWait(Duration.ofSeconds(60))
                .setLocaleConfig("locale", "C")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("listen_addresses", "localhost")
                .setServerConfig("unix_socket_directories", "''")
                .setServerConfig("logging_collector", "on")
                .setServerConfig("log_filename", "%a.log")
                .setServerConfig("log_truncate_on_rotation", "on")
                .setConnectConfig("password", password)
                .setDataDirectoryCustomizer(unused -> requirePassword(data))
                .start();
    }

    /** From now until it is closed, a server that has died is started again. */
    public void keepAlive(Journal journal) {
        Threads.start("rowan-database", () -> {
            // The pause also lets the dead server's other processes end.
            for (int silent = 0; !isClosed(); silent = isListening() ? 0 : silent + 1) {
                if (silent > 1) {
                    startAgain(journal);
                }
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        });
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    private boolean isListening() {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    private synchronized void startAgain(Journal journal) {
        try {
            if (!closed) {
                journal.tell("database", "the embedded database has stopped, and is being started again");
                server.close();
                server = start(
                        folder.toAbsolutePath().resolve("data"),
                        port(),
                        Files.readString(passwordFile()).strip());
            }
        } catch (IOException | RuntimeException e) {
            journal.tell("warning", "the embedded database does not start; see data/log in " + folder);
        }
    }

    /** Once the login has its password, nothing else gets in. */
    private static void requirePassword(Path data) {
        try {
            if (Files.exists(data.resolve("has-password"))) {
                Files.writeString(
                        data.resolve("pg_hba.conf"),
                        "host all all 127.0.0.1/32 scram-sha-256\nhost all all ::1/128 scram-sha-256\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void setFirstPassword(Path data, String password) throws IOException, SQLException {
        if (!Files.exists(data.resolve("has-password"))) {
            try (Connection connection = database.connect()) {
                connection
                        .unwrap(org.postgresql.PGConnection.class)
                        .alterUserPassword(USER, password.toCharArray(), "scram-sha-256");
                Files.createFile(data.resolve("has-password"));
                requirePassword(data);
                Database.call(connection, "SELECT pg_reload_conf()");
            }
        }
    }

    /** The server outlives a Rowan that is killed, and would block the next start. */
    private static void stopOrphan(Path data) throws IOException {
        Path pidFile = data.resolve("postmaster.pid");
        if (!Files.exists(pidFile)) {
            return;
        }
        Optional<ProcessHandle> orphan = Files.readAllLines(pidFile, StandardCharsets.ISO_8859_1).stream()
                .limit(1)
                .filter(line -> line.matches("\\d{1,9}"))
                .findFirst()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .filter(process -> process.info()
                        .commandLine()
                        .filter(line -> line.contains("postgres") && line.contains(data.toString()))
                        .isPresent());
        if (orphan.isPresent()) {
            // The interrupt signal asks for a fast shutdown. The one that Java can send would wait for every client.
            new ProcessBuilder("sh", "-c", "kill -INT " + orphan.get().pid())
                    .start()
                    .onExit()
                    .join();
            for (int waited = 0; waited < 600 && Files.exists(pidFile); waited++) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        }
    }

    private static String remembered(Path file, Predicate<String> stillGood, Supplier<String> fresh)
            throws IOException {
        String kept = Files.exists(file) ? Files.readString(file).strip() : "";
        if (!kept.isEmpty() && stillGood.test(kept)) {
            return kept;
        }
        String value = fresh.get();
        DurableFiles.write(file, (value + "\n").getBytes(StandardCharsets.UTF_8));
        return value;
    }

    private static String newPassword() {
        byte[] bytes = new byte[PASSWORD_BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** The port itself, any free one for zero, or -1 if it is taken. */
    private static int freePort(int wanted) {
        try (ServerSocket socket = new ServerSocket(wanted, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            return -1;
        }
    }

    public Database database() {
        return database;
    }

    public synchronized int port() {
        return server.getPort();
    }

    public Path passwordFile() {
        return folder.resolve("password");
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        server.close();
        lock.close();
    }
}
