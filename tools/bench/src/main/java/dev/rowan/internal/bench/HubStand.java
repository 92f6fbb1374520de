package dev.rowan.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.sensors.Broker;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.web.Guard;
import dev.rowan.internal.web.Logins;
import dev.rowan.internal.web.Right;
import dev.rowan.internal.web.Route;
import dev.rowan.internal.web.WebServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A broker, a database, a webhook, and a hub for a thousand homes in a process of its own, started as a user would. It needs mosquitto. */
final class HubStand implements AutoCloseable {
    static final int HOMES = 1000;
    /** The webhook never answers for this home. */
    static final int HANGING = HOMES - 1;

    private final BlockingQueue<Long> arrivals = new LinkedBlockingQueue<>();
    private final Deque<AutoCloseable> toClose = new ArrayDeque<>();
    private final Path folder = Files.createTempDirectory("rowan-bench-");
    private final int pagePort = freePort();

    /** What is running. */
    record Parts(
            HubConfig.Server mqtt, Database database, Connection carer, URI webhook, Process hub, Broker devices) {}

    HubStand() throws IOException {}

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    <T extends AutoCloseable> T keep(T part) {
        toClose.push(part);
        return part;
    }

    private Process start(ProcessBuilder builder, String ready) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "log", ".txt");
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        keep(() -> process.destroyForcibly().waitFor());
        while (!Files.readString(log).contains(ready)) {
            if (process.waitFor(100, TimeUnit.MILLISECONDS)) {
                throw new IOException(Files.readString(log));
            }
        }
        return process;
    }

    Parts start() throws IOException, InterruptedException, SQLException {
        int port = freePort();
        Path settings = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "listener " + port + " 127.0.0.1\nallow_anonymous true\nmax_queued_messages 0\nset_tcp_nodelay true\n");
        start(new ProcessBuilder("mosquitto", "-c", settings.toString()), "running");
        HubConfig.Server mqtt = new HubConfig.Server("127.0.0.1", port, false, null, null, null);
        EmbeddedDatabase server = keep(EmbeddedDatabase.open(folder.resolve("database")));
        WebServer webhook = keep(new WebServer("127.0.0.1", 0, 0, null));
        webhook.serve(
                Guard.withTokenInAddress(new Logins(List.of(), null, Journal.SILENT)),
                List.of(Route.post("/", Right.ANYONE, request -> {
                    JsonNode body = request.json();
                    if (body.path("home").asText().equals("flat " + HANGING)) {
                        TimeUnit.SECONDS.sleep(15);
                    } else if (body.path("kind").asText().equals("sos")) {
                        arrivals.add(System.nanoTime());
                    }
                    request.reply(200, "");
                })));
        Process hub = startHub(server, port, webhook.uri());
        Connection carer = keep(server.database().connect(0));
        Database.call(
                carer,
                "INSERT INTO rowan.robots (name, home, missions, last_seen) SELECT name, name, '{find_person}', 'infinity' FROM rowan.homes; "
                        + "UPDATE rowan.fleet SET take_within = '1 day'; CREATE TABLE bare (id bigserial PRIMARY KEY, body text)");
        Broker devices = keep(new Broker(mqtt, "devices", false));
        devices.connect(Map.of(), message -> {});
        return new Parts(mqtt, server.database(), carer, webhook.uri(), hub, devices);
    }

    private Process startHub(EmbeddedDatabase server, int port, URI webhook) throws IOException, InterruptedException {
        String homes = IntStream.range(0, HOMES).mapToObj("""
                  - name: flat %1$d
                    sensors:
                      - {topic: z%1$d/pendant, field: action, events: {emergency: sos}}
                      - {topic: z%1$d/bed, field: occupancy, events: {false: bed_exit, true: bed_return}}
                      - {topic: z%1$d/hall, field: occupancy, events: {true: hall_motion}, fact: in_hall}
                """::formatted).collect(Collectors.joining());
        Path file = Files.writeString(
                folder.resolve("hub.yaml"),
                "mqtt: {url: \"tcp://127.0.0.1:" + port + "\"}\ncontacts: [{name: warden, webhook: \"" + webhook
                        + "\"}]\nhomes:\n" + homes);
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("rowan.home", "."), "rowan").toString(),
                "hub",
                "--config",
                file.toString(),
                "--db",
                server.database() + "?user=postgres",
                "--state",
                folder.toString(),
                "--port",
                String.valueOf(pagePort));
        builder.environment()
                .put("ROWAN_DB_PASSWORD_FILE", server.passwordFile().toString());
        return start(builder, "is ready");
    }

    /** The milliseconds from a press to the webhook. */
    double time(Broker devices, String topic) throws IOException, InterruptedException {
        Thread.sleep(43);
        long start = System.nanoTime();
        devices.publish(topic, "{\"action\": \"emergency\", \"battery\": 90}", false);
        return (Objects.requireNonNull(arrivals.poll(30, TimeUnit.SECONDS), "an SOS did not arrive") - start) / 1e6;
    }

    /** Answers every alarm but the hanging home's. */
    static void answer(Connection carer) throws SQLException {
        Database.call(
                carer,
                "SELECT count(rowan.acknowledge(id)), count(rowan.cancel_task(task_id)) FROM rowan.alerts WHERE home <> 'flat "
                        + HANGING + "'");
    }

    /** One of the hub's metrics. */
    long metric(String name) throws IOException {
        try (InputStream page =
                URI.create("http://127.0.0.1:" + pagePort + "/metrics").toURL().openStream()) {
            return new String(page.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("rowan_" + name + " "))
                    .mapToLong(line -> Long.parseLong(line.substring(line.indexOf(' ') + 1)))
                    .sum();
        }
    }

    @Override
    public void close() throws IOException {
        while (!toClose.isEmpty()) {
            try {
                toClose.pop().close();
            } catch (Exception e) {
                System.err.println("a part did not end: " + e);
            }
        }
        DurableFiles.deleteTree(folder);
    }
}
