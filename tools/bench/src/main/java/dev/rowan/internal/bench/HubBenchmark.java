package dev.rowan.internal.bench;

import dev.rowan.internal.db.Database;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.sensors.Broker;
import dev.rowan.internal.hub.sensors.Message;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * How soon an SOS reaches a webhook through a busy hub, beside a bare chain of one MQTT message, one committed insert and one
 * POST. It needs Linux for the memory.
 */
final class HubBenchmark {
    private static final int MESSAGES_A_SECOND = 200;
    private static final int ROUNDS = 400;
    private static final int STRETCHES = 6;

    private final HubStand stand;

    private HubBenchmark(HubStand stand) {
        this.stand = stand;
    }

    static boolean run() throws Exception {
        try (HubStand stand = new HubStand()) {
            return new HubBenchmark(stand).measure(stand.start());
        }
    }

    private boolean measure(HubStand.Parts parts) throws Exception {
        startBareChain(parts.mqtt(), parts.database(), parts.webhook());
        keepBusy(parts.devices());
        boolean met = true;
        for (int stretch = 0; stretch < STRETCHES; stretch++) {
            double[][] millis = new double[2][ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                millis[0][round] = stand.time(parts.devices(), "bare");
                millis[1][round] =
                        stand.time(parts.devices(), "z" + (stretch * ROUNDS + round) % HubStand.HANGING + "/pendant");
                HubStand.answer(parts.carer());
            }
            Stream.of(millis).forEach(Arrays::sort);
            double ratio = millis[1][ROUNDS / 2] / millis[0][ROUNDS / 2];
            double megabytes = residentMegabytes(parts.hub());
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
                    Database.call(parts.carer(), "SELECT count(*) FROM rowan.events")
                            .orElse(""));
            met &= megabytes < 400 && (stretch == 0 || ratio <= 3);
        }
        return met;
    }

    private void startBareChain(HubConfig.Server mqtt, Database database, URI webhook)
            throws IOException, SQLException {
        BlockingQueue<Message> messages = new LinkedBlockingQueue<>();
        stand.keep(new Broker(mqtt, "bare", false)).connect(Map.of("bare", false), messages::add);
        Connection connection = stand.keep(database.connect(0));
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
        stand.keep(thread::interrupt);
    }

    /** Beds and motion sensors report, and one message in ten is a change. */
    private void keepBusy(Broker devices) {
        Random random = new Random(1);
        boolean[] empty = new boolean[2 * HubStand.HOMES];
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
        stand.keep(thread::interrupt);
    }

    private static double residentMegabytes(Process process) throws IOException {
        return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
                .filter(line -> line.startsWith("VmRSS"))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                .findFirst()
                .orElseThrow();
    }
}
