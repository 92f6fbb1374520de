package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.text.UserFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Deque;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A new database for each test, and the robots that serve it. The server is an embedded one, or the one on the
 * loopback port in ROWAN_TEST_DB_PORT, whose user postgres has the password in ROWAN_TEST_DB_PASSWORD.
 */
final class TestDatabase implements BeforeEachCallback, AfterEachCallback {
    private static int port;
    private static String password;
    private static String template;

    private final Deque<AutoCloseable> toClose = new ConcurrentLinkedDeque<>();
    private String name;
    private Path folder;
    private Connection connection;
    private boolean installed;

    /** One that has the schema already. Copying it is quicker than migrating. */
    static TestDatabase installed() {
        TestDatabase db = new TestDatabase();
        db.installed = true;
        return db;
    }

    private static synchronized String template() throws SQLException {
        if (template == null) {
            template = create("template1");
            Schema.install(Database.at("jdbc:postgresql://127.0.0.1:" + port + "/" + template, "postgres", password));
        }
        return template;
    }

    private static String create(String original) throws SQLException {
        String name = "t" + UUID.randomUUID().toString().replace("-", "");
        try (Connection server = Database.at("jdbc:postgresql://127.0.0.1:" + port + "/postgres", "postgres", password)
                .connect(0)) {
            Database.call(server, "CREATE DATABASE " + name + " TEMPLATE " + original);
        }
        return name;
    }

    private static synchronized void startServer() throws IOException {
        if (port == 0 && System.getenv("ROWAN_TEST_DB_PORT") != null) {
            port = Integer.parseInt(System.getenv("ROWAN_TEST_DB_PORT"));
            password = System.getenv("ROWAN_TEST_DB_PASSWORD");
        } else if (port == 0) {
            Path home = Files.createTempDirectory("rowan-test-");
            EmbeddedDatabase server = EmbeddedDatabase.open(home);
            port = server.port();
            password = Files.readString(server.passwordFile()).strip();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try {
                    server.close();
                    DurableFiles.deleteTree(home);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }));
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) throws Exception {
        org.awaitility.Awaitility.setDefaultTimeout(Duration.ofSeconds(40));
        org.awaitility.Awaitility.setDefaultPollInterval(Duration.ofMillis(20));
        startServer();
        name = create(installed ? template() : "template1");
        folder = Files.createTempDirectory("rowan-test-");
        Files.createDirectory(missions());
        connection = owner().connect(60);
        mission("quick", "<Report key='done' value='true'/>");
        mission(
                "wait",
                "<Sequence><Mark text='begun'/><Work _while='@go != 1'/><Report key='waited' value='true'/></Sequence>",
                "go=0");
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        while (!toClose.isEmpty()) {
            toClose.pop().close();
        }
        connection.close();
        DurableFiles.deleteTree(folder);
    }

    /** Makes it the database of an earlier release. */
    void installUpTo(int migration) {
        Flyway.configure()
                .dataSource(owner().toString(), "postgres", password)
                .schemas("rowan")
                .locations("classpath:dev/rowan/internal/db/migrations")
                .placeholderReplacement(false)
                .target(String.valueOf(migration))
                .load()
                .migrate();
    }

    Database owner() {
        return via(port);
    }

    Database via(int otherPort) {
        return Database.at("jdbc:postgresql://127.0.0.1:" + otherPort + "/" + name, "postgres", password);
    }

    /** A new login that has one of Rowan's roles, or none. */
    Database login(String role) {
        String user = "u" + UUID.randomUUID().toString().replace("-", "");
        sql("CREATE ROLE " + user + " LOGIN PASSWORD 'secret'" + (role.isEmpty() ? "" : " IN ROLE " + role));
        return Database.at("jdbc:postgresql://127.0.0.1:" + port + "/" + name, user, "secret");
    }

    Cable cable() {
        return closeLater(new Cable(port));
    }

    <T extends AutoCloseable> T closeLater(T resource) {
        toClose.push(resource);
        return resource;
    }

    Path folder() {
        return folder;
    }

    Path missions() {
        return folder.resolve("missions");
    }

    /** Writes a mission. A parameter is "name", "name=default" or "name:type=default", and an integer if it has no type. */
    void mission(String mission, String body, String... parameters) {
        String ports = Stream.of(parameters)
                .map(port -> "<input_port name='"
                        + (port.contains(":") ? port : port.replaceFirst("=|$", ":integer$0"))
                                .replace("=", "' default='")
                                .replace(":", "' type='")
                        + "'/>")
                .collect(Collectors.joining());
        UserFiles.write(
                missions().resolve(mission + ".xml"),
                ("<root BTCPP_format='4'><BehaviorTree ID='M'>" + body
                                + "</BehaviorTree><TreeNodesModel><SubTree ID='M'>" + ports
                                + "</SubTree></TreeNodesModel></root>")
                        .getBytes(StandardCharsets.UTF_8));
    }

    TestRobot robot(String robot) {
        return robot(robot, owner());
    }

    TestRobot robot(String robot, Database database) {
        return robot(robot, null, database);
    }

    TestRobot robot(String robot, String home, Database database) {
        return closeLater(new TestRobot(robot, home, database, missions(), folder.resolve(robot)));
    }

    /** The environment in which PostgreSQL's own programs reach this database. */
    Map<String, String> libpq() {
        return Map.of(
                "PGHOST",
                "127.0.0.1",
                "PGPORT",
                String.valueOf(port),
                "PGUSER",
                "postgres",
                "PGPASSWORD",
                password,
                "PGDATABASE",
                name);
    }

    /** Lets time pass for tasks and events, by moving their times back. */
    void pass(String interval) {
        sql("""
                UPDATE rowan.tasks SET created_at = created_at - s, happened_at = happened_at - s, started_at = started_at - s,
                    finished_at = finished_at - s, requeued_at = requeued_at - s, lease_until = lease_until - s FROM CAST('%1$s' AS interval) s;
                UPDATE rowan.events SET at = at - s, received_at = received_at - s FROM CAST('%1$s' AS interval) s""".formatted(interval));
    }

    synchronized String sql(String sql, Object... values) {
        try {
            return Database.call(connection, sql, values).orElse(null);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    long submit(String arguments) {
        return Long.parseLong(sql("SELECT rowan.submit_task(" + arguments + ")"));
    }

    String task(long id, String expression) {
        return sql("SELECT (" + expression + ")::text FROM rowan.tasks WHERE id = ?", id);
    }

    void awaitState(long id, String state) {
        await().untilAsserted(() ->
                assertThat(task(id, "state")).as(task(id, "result")).isEqualTo(state));
    }

    String alerts() {
        return sql(
                "SELECT coalesce(string_agg(task_id || ':' || kind, ' ' ORDER BY task_id, kind), '') FROM rowan.alerts");
    }
}
