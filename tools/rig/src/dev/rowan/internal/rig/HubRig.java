package dev.rowan.internal.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.hub.Hub;
import dev.rowan.internal.hub.HubCheck;
import dev.rowan.internal.hub.config.HubFile;
import dev.rowan.internal.hub.config.WatchedFile;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A hub's surroundings, new for each test: a database, a broker, and a receiver of messages. */
public final class HubRig implements BeforeEachCallback, AfterEachCallback {
    public static final String SENSORS = """
            sensors:
                  - {topic: zigbee2mqtt/bed/left, field: occupancy, events: {false: bed_exit, true: bed_return}, payload: {name: Ada}}
                  - {topic: zigbee2mqtt/bed/right, field: occupancy, events: {off: bed_exit, ON: bed_return}}
                  - {topic: zigbee2mqtt/pendant, field: action, events: {emergency: sos}, payload: {name: Ada}}
                  - {topic: ha/binary_sensor/hall/state, events: {on: hall_motion}, fact: in_hall}""";

    private static Path installed;

    public final List<String> journal = new CopyOnWriteArrayList<>();
    public Path folder;
    public EmbeddedDatabase server;
    public Mosquitto broker;
    public Receiver receiver;

    /** Where the next hub listens. Zero is any port. */
    public int port;

    private final Deque<AutoCloseable> toClose = new ArrayDeque<>();

    @Override
    public void beforeEach(ExtensionContext context) throws Exception {
        org.awaitility.Awaitility.setDefaultTimeout(Duration.ofSeconds(60));
        folder = Files.createTempDirectory("rowan-test-");
        closeLater(() -> DurableFiles.deleteTree(folder));
        broker = closeLater(new Mosquitto(folder, "allow_anonymous true"));
        receiver = closeLater(new Receiver());
        copyInstalledDatabase(folder.resolve("database"));
        startDatabase();
        closeLater(() -> server.close());
        // A robot that is registered, so that alarms wait for it instead of being rejected.
        sql(
                "INSERT INTO rowan.homes (name) VALUES ('flat 1'); UPDATE rowan.fleet SET take_within = '1 hour'; "
                        + "INSERT INTO rowan.robots (name, home, missions) VALUES ('absent', 'flat 1', '{find_person}'); CREATE ROLE hub LOGIN PASSWORD 'secret' IN ROLE rowan_hub");
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        while (!toClose.isEmpty()) {
            toClose.pop().close();
        }
    }

    /** Copying a server that has the schema is quicker than making one. */
    private static synchronized void copyInstalledDatabase(Path target) throws Exception {
        if (installed == null) {
            installed = Files.createTempDirectory("rowan-test-").resolve("database");
            try (EmbeddedDatabase first = EmbeddedDatabase.open(installed)) {
                Schema.install(first.database());
            }
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try {
                    DurableFiles.deleteTree(installed.getParent());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }));
        }
        assertThat(new ProcessBuilder("cp", "-a", installed.toString(), target.toString())
                        .start()
                        .waitFor())
                .isZero();
    }

    public <T extends AutoCloseable> T closeLater(T resource) {
        toClose.push(resource);
        return resource;
    }

    public void startDatabase() {
        server = EmbeddedDatabase.open(folder.resolve("database"));
    }

    /** In the text, RECEIVER stands for the receiver's address. Unless it says otherwise, it gets the broker, and one home with sensors. */
    public Path file(String text) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "hub", ".yaml"),
                (text.contains("mqtt:") ? "" : "mqtt: {url: \"tcp://127.0.0.1:" + broker.port + "\"}\n")
                        + text.replace("RECEIVER", "http://127.0.0.1:" + receiver.port)
                        + (text.contains("homes:\n") ? "" : "\nhomes:\n  - name: flat 1\n    " + SENSORS + "\n"));
    }

    public Hub hub() throws Exception {
        return hub("contacts: [{name: Maria, webhook: \"RECEIVER/maria\"}]");
    }

    /** It runs with a hub's own login. The variable SECRET is set. */
    public Hub hub(String text) throws Exception {
        return hub(text, null);
    }

    /** With a shared password for the page. */
    public Hub hub(String text, String token) throws Exception {
        return hubOf(file(text), token, "spool");
    }

    /** It follows its file, and keeps waiting messages in a folder of that name. */
    public Hub hubOf(Path file, String token, String spool) throws Exception {
        WatchedFile watched = new WatchedFile(file, Map.of("SECRET", "a long password"));
        return closeLater(new Hub(
                new Hub.Settings(
                        watched.read(),
                        watched,
                        Database.at(server.database().toString(), "hub", "secret"),
                        folder.resolve(spool),
                        "127.0.0.1",
                        port,
                        token),
                (kind, line) -> journal.add(line)));
    }

    public String sql(String sql, Object... values) throws SQLException {
        return server.database().call(sql, values).orElse("");
    }

    public void awaitSql(String sql, String expected) {
        await().ignoreExceptions()
                .untilAsserted(() -> assertThat(sql(sql)).as(journal.toString()).isEqualTo(expected));
    }

    public void awaitEvents(String kinds) {
        awaitSql("SELECT string_agg(kind, ' ' ORDER BY id) FROM rowan.events", kinds);
    }

    public void awaitAlerts(String kinds) {
        awaitSql("SELECT string_agg(kind, ' ' ORDER BY kind) FROM rowan.alerts", kinds);
    }

    /** What the state, the taker and the outcome of each incident come to be. */
    public void awaitIncidents(String expected) {
        awaitSql(
                "SELECT string_agg(concat_ws(' ', state, taken_by, outcome), ', ' ORDER BY id) FROM rowan.incidents",
                expected);
    }

    /** A search has ended with this result. Single quotes stand for double ones. */
    public void report(String home, String result) throws SQLException {
        sql(
                "INSERT INTO rowan.tasks (home, mission, alarm, state, started_at, finished_at, result) VALUES (?, 'find_person', true, 'succeeded', now(), now(), ?::jsonb)",
                home,
                result.replace('\'', '"'));
    }

    /** Returns once a hub has sent all that is due by now, so that a test can say what was not sent. */
    public void awaitQuiet() throws Exception {
        Thread.sleep(1500);
        awaitSql("SELECT count(*) FROM rowan.deliveries WHERE sent_at IS NULL AND error IS NULL AND attempts > 0", "0");
    }

    /** Tries the file as {@code rowan hub --check} does, and gives what that says. */
    public String check(String text) throws Exception {
        StringBuffer said = new StringBuffer();
        HubCheck.run(
                HubFile.read(file(text), Map.of("SECRET", "a long password")),
                Optional.empty(),
                (kind, line) -> said.append(kind + " " + line + "\n"));
        return said.toString();
    }

    /** Waits until the health check gives this answer. Anything but "ok" comes with 503. */
    public void awaitHealth(Hub hub, String answer) {
        await().untilAsserted(() -> {
            HttpResponse<String> health = http("GET", hub.uri() + "healthz", "");
            assertThat(health.statusCode() + " " + health.body())
                    .as(journal.toString())
                    .isEqualTo((answer.equals("ok") ? "200 " : "503 ") + answer);
        });
    }

    public void awaitJournal(String part) {
        await().untilAsserted(() -> assertThat(journal).anyMatch(line -> line.contains(part)));
    }

    /** Saves another text in a hub's file. */
    public void change(Path file, String text) throws IOException {
        Files.move(file(text), file, StandardCopyOption.REPLACE_EXISTING);
    }

    public static JsonNode board(Hub hub, String... headers) throws Exception {
        return Json.parse(http("GET", hub.uri() + "api/board", "", headers).body());
    }

    public void press() throws Exception {
        broker.publish("zigbee2mqtt/pendant", "{'action': 'emergency', 'battery': 90}");
    }

    public static HttpResponse<String> http(String method, Object address, String body, String... headers)
            throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address.toString()))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        return HttpClient.newHttpClient()
                .send(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString());
    }
}
