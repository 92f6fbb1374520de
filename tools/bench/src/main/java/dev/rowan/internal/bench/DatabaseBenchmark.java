package dev.rowan.internal.bench;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.DatabaseTasks;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.schedule.MissionFolder;
import dev.rowan.internal.schedule.Scheduler;
import dev.rowan.internal.text.UserFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.postgresql.PGConnection;

/**
 * How soon a robot reacts to the database, beside a bare listener that only receives a committed insert's notification.
 * Every time is taken from just before the statement is sent.
 */
final class DatabaseBenchmark implements Brake {
    private static final int ROUNDS = 1000;
    private static final int WARM_UP = 300;

    /** Each home has a robot and a room, and every fiftieth has open alerts. */
    private static final String BLOCK = """
            INSERT INTO rowan.homes (name) SELECT 'flat ' || n FROM generate_series(0, 998) n;
            INSERT INTO rowan.robots (name, home, missions, last_seen) SELECT name, name, '{ping}', 'infinity' FROM rowan.homes WHERE name <> 'default';
            INSERT INTO rowan.home_places (home, name, x, y) SELECT name, 'hall', 0, 0 FROM rowan.homes;
            SELECT count(rowan.record_event('sos', home => 'flat ' || n)) FROM generate_series(0, 998, 50) n""";

    /** Every tenth task had an alert, which was acknowledged. */
    private static final String HISTORY = """
            INSERT INTO rowan.tasks (home, mission, state, finished_at)
            SELECT coalesce('flat ' || nullif(n % 1000, 999), 'default'), 'ping', 'succeeded', now() FROM generate_series(1, 1000000) n;
            INSERT INTO rowan.alert_log (home, task_id, kind, reason, acknowledged_at)
            SELECT home, id, 'not_found', 'not_found', now() FROM rowan.tasks WHERE id % 10 = 0""";

    private final BlockingQueue<Long> reactions = new LinkedBlockingQueue<>();
    private final Semaphore releases = new Semaphore(0);
    private final AtomicInteger pings = new AtomicInteger();
    private final Connection writer;
    private volatile boolean braked;

    private DatabaseBenchmark(Connection writer) {
        this.writer = writer;
    }

    static void run() throws Exception {
        Path folder = Files.createTempDirectory("rowan-bench-");
        try (EmbeddedDatabase server = EmbeddedDatabase.open(folder.resolve("database"));
                Connection writer = server.database().connect(0)) {
            Schema.install(server.database());
            Database.call(writer, "CREATE DATABASE fresh");
            Database fresh = Database.at(
                    "jdbc:postgresql://127.0.0.1:" + server.port() + "/fresh",
                    "postgres",
                    Files.readString(server.passwordFile()).strip());
            Schema.install(fresh);
            new DatabaseBenchmark(writer).measure(server.database(), fresh, folder);
        } finally {
            DurableFiles.deleteTree(folder);
        }
    }

    private void measure(Database database, Database fresh, Path folder) throws Exception {
        UserFiles.write(
                folder.resolve("missions/ping.xml"),
                "<root BTCPP_format='4'><BehaviorTree><Ping/></BehaviorTree></root>".getBytes(StandardCharsets.UTF_8));
        NodeCatalog catalog = NodeCatalog.builtIn().with(NodeType.action("Ping", setup -> new Node(setup) {
            @Override
            protected Status onTick() {
                pings.incrementAndGet();
                reactions.add(System.nanoTime());
                return Status.SUCCESS;
            }
        }));
        MissionFolder missions =
                new MissionFolder(folder.resolve("missions"), catalog, service -> true, Journal.SILENT);
        Wakeup wakeup = new Wakeup();
        Database.call(writer, "CREATE TABLE bare (id bigserial PRIMARY KEY)");
        DatabaseTasks.Robot robot = new DatabaseTasks.Robot(
                "bench",
                null,
                folder.resolve("robot"),
                this,
                wakeup,
                Journal.SILENT,
                () -> OptionalDouble.of(1),
                System.err::println);
        try (Connection bare = database.connect(0);
                DatabaseTasks tasks = new DatabaseTasks(database, robot, missions.contents())) {
            Database.call(bare, "LISTEN bare");
            Thread listening = Threads.start("bare", () -> listen(bare));
            Thread serving = Threads.start("robot", () -> new Scheduler(
                            tasks, missions, Services.none().with(Wakeup.class, wakeup), Map.of(), List.of())
                    .serve(Pace.realTime()));
            compare("An empty table");
            Database.call(writer, BLOCK);
            Database.call(writer, HISTORY);
            Database.call(writer, "ANALYZE; CHECKPOINT");
            compare("1,000 homes and a million finished tasks");
            compareAlerts(fresh);
            watchMemory();
            Stream.of(listening, serving).forEach(Thread::interrupt);
            serving.join();
            listening.join();
        }
    }

    private void listen(Connection bare) {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                if (bare.unwrap(PGConnection.class).getNotifications(500).length > 0) {
                    reactions.add(System.nanoTime());
                }
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The three take turns, so that they all meet the same state of the machine. */
    private void compare(String title) throws SQLException, InterruptedException {
        double[][] millis = new double[3][WARM_UP + ROUNDS];
        for (int round = 0; round < WARM_UP + ROUNDS; round++) {
            millis[0][round] = time("WITH row AS (INSERT INTO bare DEFAULT VALUES) SELECT pg_notify('bare', '')");
            millis[1][round] = time("SELECT rowan.submit_task('ping')");
            millis[2][round] = time("SELECT rowan.stop_robots('bench')");
            Database.call(writer, "SELECT rowan.start_robots('bench')");
            releases.acquire();
        }
        if (pings.getAndSet(0) != WARM_UP + ROUNDS) {
            throw new IllegalStateException("a task did not run exactly once");
        }
        System.out.println(title);
        List<String> names = List.of("bare listener", "commit to first tick", "stop to zero velocity");
        for (int i = 0; i < names.size(); i++) {
            System.out.printf(
                    Locale.ROOT,
                    "  %-22s median %5.2f ms (%.1f ×)  p99 %5.2f ms%n",
                    names.get(i),
                    quantile(millis[i], 0.5),
                    quantile(millis[i], 0.5) / quantile(millis[0], 0.5),
                    quantile(millis[i], 0.99));
        }
    }

    private void compareAlerts(Database fresh) throws SQLException {
        try (Connection other = fresh.connect(0)) {
            Database.call(other, BLOCK + "; ANALYZE");
            List<Connection> both = List.of(other, writer);
            double[][] millis = new double[2][WARM_UP + ROUNDS];
            for (int round = 0; round < 2 * (WARM_UP + ROUNDS); round++) {
                long start = System.nanoTime();
                Database.call(both.get(round % 2), "SELECT * FROM rowan.alerts");
                millis[round % 2][round / 2] = (System.nanoTime() - start) / 1e6;
            }
            double without = quantile(millis[0], 0.5);
            double with = quantile(millis[1], 0.5);
            System.out.printf(
                    Locale.ROOT,
                    "  reading the alerts     median %5.2f ms (%.1f × the %.2f ms with no history)%n",
                    with,
                    with / without,
                    without);
        }
    }

    private static double quantile(double[] all, double share) {
        return Arrays.stream(all).skip(WARM_UP).sorted().toArray()[(int) (share * ROUNDS)];
    }

    private double time(String sql) throws SQLException, InterruptedException {
        Thread.sleep(10);
        // A stop's notification may arrive after the heartbeat has both seen and released that stop, and then brakes
        // once more.
        reactions.clear();
        releases.drainPermits();
        long start = System.nanoTime();
        Database.call(writer, sql);
        return (reactions.take() - start) / 1e6;
    }

    private void watchMemory() throws SQLException, InterruptedException {
        StringJoiner sizes =
                new StringJoiner(", ", "Live heap when idle, before and after each 2,000 of 10,000 missions: ", " MB");
        for (int done = 0; done <= 10_000; done++) {
            if (done % 2000 == 0) {
                Thread.sleep(200);
                sizes.add(String.format(Locale.ROOT, "%.2f", Benchmarks.liveBytes() / 1e6));
            }
            Database.call(writer, "SELECT rowan.submit_task('ping')");
            reactions.take();
        }
        System.out.println(sizes);
    }

    /** This is where a real base is sent its zero velocity. */
    @Override
    public void engage(String reason) {
        if (!braked) {
            braked = true;
            reactions.add(System.nanoTime());
        }
    }

    @Override
    public void release(String reason) {
        braked = false;
        releases.release();
    }
}
