package dev.rowan.internal.bench;

import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.sensors.Broker;
import dev.rowan.internal.hub.sensors.Message;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.web.Guard;
import dev.rowan.internal.web.Logins;
import dev.rowan.internal.web.Right;
import dev.rowan.internal.web.Route;
import dev.rowan.internal.web.WebServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How soon an SOS reaches a webhook through a busy hub, beside a bare chain of one MQTT message, one committed insert and one
 * POST. The hub is a process of its own, started as a user would. It needs mosquitto, and Linux for the memory.
 */
final class HubBenchmark {
    private static final int HOMES = 1000;
    private static final int MESSAGES_A_SECOND = 200;
    private static final int ROUNDS = 400;
    private static final int STRETCHES = 6;

    private final BlockingQueue<Long> arrivals = new LinkedBlockingQueue<>();
    private final Deque<AutoCloseable> toClose = new ArrayDeque<>();
    private final Path folder = Files.createTempDirectory("rowan-bench-");

    private HubBenchmark() throws IOException {}

    static boolean run() throws Exception {
        HubBenchmark benchmark = new HubBenchmark();
        try {
            return benchmark.measure();
        } finally {
            while (!benchmark.toClose.isEmpty()) {
                benchmark.toClose.pop().close();
            }
            DurableFiles.deleteTree(benchmark.folder);
        }
    }

    private <T extends AutoCloseable> T keep(T part) {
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

    private boolean measure() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path settings = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "listener " + port + " 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n");
        start(new ProcessBuilder("mosquitto", "-c", settings.toString()), "running");
        HubConfig.Server mqtt = new HubConfig.Server("127.0.0.1", port, false, null, null, null);
        EmbeddedDatabase server = keep(EmbeddedDatabase.open(folder.resolve("database")));
        WebServer webhook = keep(new WebServer("127.0.0.1", 0, 0, null));
        webhook.serve(
                Guard.withTokenInAddress(new Logins(List.of(), null)),
                List.of(Route.post("/", Right.ANYONE, request -> {
                    if (request.json().path("kind").asText().equals("sos")) {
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
        startBareChain(mqtt, server.database(), webhook.uri());
        Broker devices = keep(new Broker(mqtt, "devices", false));
        devices.connect(Map.of(), message -> {});
        keepBusy(devices);

        boolean met = true;
        for (int stretch = 0; stretch < STRETCHES; stretch++) {
            double[][] millis = new double[2][ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                millis[0][round] = time(devices, "bare");
                millis[1][round] = time(devices, "z" + (stretch * ROUNDS + round) % HOMES + "/pendant");
                Database.call(
                        carer,
                        "SELECT count(rowan.acknowledge(id)), count(rowan.cancel_task(task_id)) FROM rowan.alerts");
            }
            Stream.of(millis).forEach(Arrays::sort);
            double ratio = millis[1][ROUNDS / 2] / millis[0][ROUNDS / 2];
            double megabytes = residentMegabytes(hub);
            System.out.printf(
                    Locale.ROOT,
                    "%s  bare %.2f ms (p99 %.1f)  hub %.2f ms (p99 %.1f)  %.1f ×  %.0f MB  %s events%n",
                    stretch == 0 ? "warm-up  " : "stretch " + stretch,
                    millis[0][ROUNDS / 2],
                    millis[0][ROUNDS * 99 / 100],
                    millis[1][ROUNDS / 2],
                    millis[1][ROUNDS * 99 / 100],
                    ratio,
                    megabytes,
                    Database.call(carer, "SELECT count(*) FROM rowan.events").orElse(""));
            met &= megabytes < 400 && (stretch == 0 || ratio <= 3);
        }
        return met;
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
                "0");
        builder.environment()
                .put("ROWAN_DB_PASSWORD_FILE", server.passwordFile().toString());
        return start(builder, "is ready");
    }

    private void startBareChain(HubConfig.Server mqtt, Database database, URI webhook)
            throws IOException, SQLException {
        BlockingQueue<Message> messages = new LinkedBlockingQueue<>();
        keep(new Broker(mqtt, "bare", false)).connect(Map.of("bare", false), messages::add);
        Connection connection = keep(database.connect(0));
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        Thread thread = Threads.repeat("bare", (kind, text) -> System.err.println(text), () -> {
            Message message = messages.take();
            try {
                Database.call(connection, "INSERT INTO bare (body) VALUES (?)", message.text());
                http.send(
                        HttpRequest.newBuilder(webhook)
                                .POST(HttpRequest.BodyPublishers.ofString("{\"kind\": \"sos\"}"))
                                .build(),
                        HttpResponse.BodyHandlers.discarding());
                message.done().run();
            } catch (SQLException | IOException e) {
                throw new IllegalStateException(e);
            }
        });
        keep(thread::interrupt);
    }

    /** Beds and motion sensors report, and one message in ten is a change. */
    private void keepBusy(Broker devices) {
        Random random = new Random(1);
        boolean[] empty = new boolean[2 * HOMES];
        long[] due = {System.nanoTime()};
        Thread thread = Threads.repeat("devices", Journal.SILENT, () -> {
            due[0] += TimeUnit.SECONDS.toNanos(1) / MESSAGES_A_SECOND;
            TimeUnit.NANOSECONDS.sleep(due[0] - System.nanoTime());
            int sensor = random.nextInt(empty.length);
            empty[sensor] ^= random.nextInt(10) == 0;
            try {
                devices.publish(
                        "z" + sensor / 2 + (sensor % 2 == 0 ? "/bed" : "/hall"),
                        "{\"occupancy\": " + !empty[sensor] + ", \"battery\": 87, \"linkquality\": "
                                + random.nextInt(255) + "}",
                        false);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        keep(thread::interrupt);
    }

    private double time(Broker devices, String topic) throws IOException, InterruptedException {
        Thread.sleep(43);
        long start = System.nanoTime();
        devices.publish(topic, "{\"action\": \"emergency\", \"battery\": 90}", false);
        return (Objects.requireNonNull(arrivals.poll(30, TimeUnit.SECONDS), "an SOS did not arrive") - start) / 1e6;
    }

    private static double residentMegabytes(Process process) throws IOException {
        return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
                .filter(line -> line.startsWith("VmRSS"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                .findFirst()
                .orElseThrow();
    }
}
