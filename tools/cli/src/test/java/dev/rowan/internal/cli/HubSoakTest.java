package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.HubRig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Alarms while two hubs, the broker, the database and the receiver are killed at random. The long form is -Dhub.alarms=1000. */
@Tag("long")
@Tag("realtime")
class HubSoakTest {
    private static final int ALARMS = Integer.getInteger("hub.alarms", 120);
    private static final List<String> PARTS = List.of("hub 0", "hub 1", "broker", "database", "receiver");

    @RegisterExtension
    final HubRig rig = new HubRig();

    private final Random random = new Random(Long.getLong("hub.seed", 1));
    private final Process[] hubs = new Process[2];
    private final Set<String> down = new TreeSet<>();
    private final Map<String, Integer> kills = new TreeMap<>();
    private final List<Instant> brokerStarts = new ArrayList<>();
    private Path file;

    @Test
    void everyAlarmReachesAContactAndNoHubDoublesOne() throws Exception {
        file = rig.file("contacts: [{name: Maria, webhook: \"RECEIVER/maria\"}]\nhomes:\n"
                + IntStream.range(0, ALARMS)
                        .mapToObj(n ->
                                "  - {name: h%1$d, sensors: [{topic: zigbee2mqtt/p%1$d, field: action, events: {emergency: sos}}]}\n"
                                        .formatted(n))
                        .collect(Collectors.joining()));
        rig.closeLater(() -> Stream.of(hubs)
                .filter(Objects::nonNull)
                .forEach(hub -> hub.destroyForcibly().onExit().join()));
        start("hub 0");
        await().until(() -> Files.readString(rig.folder.resolve("hub 0.log")).contains("ready"));
        start("hub 1");
        Deque<Integer> unsent = new ArrayDeque<>();
        Set<String> sentAgain = new HashSet<>();
        for (int alarm = 0; alarm < ALARMS || !unsent.isEmpty(); alarm++) {
            if (alarm < ALARMS) {
                unsent.add(alarm);
            }
            // A device sends again until the broker has confirmed.
            while (!unsent.isEmpty() && !down.contains("broker")) {
                if (rig.broker.tryToPublish("zigbee2mqtt/p" + unsent.peek(), "{\"action\": \"emergency\"}")) {
                    unsent.remove();
                } else {
                    sentAgain.add("h" + unsent.peek());
                }
            }
            if (alarm % 10 == 5) {
                killOrStart();
            }
            Thread.sleep(random.nextInt(200));
        }
        for (String part : List.copyOf(down)) {
            start(part);
        }

        await().atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> {
                    Set<String> told = rig.receiver.with("kind", "sos").stream()
                            .map(message -> message.path("home").asText())
                            .collect(Collectors.toSet());
                    assertThat(IntStream.range(0, ALARMS).mapToObj(n -> "h" + n).filter(home -> !told.contains(home)))
                            .as("not told")
                            .isEmpty();
                });
        rig.awaitSql("SELECT count(DISTINCT home) FROM rowan.events", String.valueOf(ALARMS));
        // A broker that is killed may forget confirmations, and then sends those messages as if they were new.
        assertThat(rig.sql("""
                SELECT string_agg(home, ' ') FROM (SELECT home, at, lag(at) OVER (PARTITION BY home ORDER BY at) AS before FROM rowan.events) e
                WHERE before IS NOT NULL AND NOT EXISTS (SELECT FROM unnest(?::timestamptz[]) restart WHERE restart BETWEEN before AND at)""", brokerStarts.stream().map(Instant::toString).collect(Collectors.joining(",", "{", "}")))
                        .split(" "))
                .allMatch(home -> home.isEmpty() || sentAgain.contains(home));
        assertThat(kills).containsOnlyKeys(PARTS);
        System.out.println(ALARMS + " alarms, " + rig.sql("SELECT count(*) FROM rowan.events") + " events, "
                + rig.receiver.with("kind", "sos").size() + " messages, kills: " + kills);
    }

    /** Each part is killed once before any is killed again. */
    private void killOrStart() throws Exception {
        if (down.size() > random.nextInt(3)) {
            start(List.copyOf(down).get(random.nextInt(down.size())));
            return;
        }
        List<String> victims = PARTS.stream()
                .filter(part -> !down.contains(part) && (kills.size() == PARTS.size() || !kills.containsKey(part)))
                .toList();
        String part = victims.get(random.nextInt(victims.size()));
        down.add(part);
        kills.merge(part, 1, Integer::sum);
        switch (part) {
            case "broker" -> {
                // Mosquitto keeps a message that is in flight only in memory, and what dies with it no hub can pass on.
                // A retained message makes it save, and once it has answered another, it has.
                rig.broker.publish("marker", "save", "-r");
                rig.broker.publish("marker", "saved");
                rig.broker.kill();
            }
            case "receiver" -> rig.receiver.close();
            case "database" -> {
                // The quit signal makes the server drop everything at once, and recover from its log at the next start.
                Path pidFile = rig.folder.resolve("database/data/postmaster.pid");
                new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill -QUIT " + Files.readAllLines(pidFile).get(0))
                        .start()
                        .waitFor();
                await().until(() -> !Files.exists(pidFile));
                rig.server.close();
            }
            default -> hubs[PARTS.indexOf(part)].destroyForcibly().waitFor();
        }
    }

    private void start(String part) throws IOException {
        down.remove(part);
        switch (part) {
            case "broker" -> {
                brokerStarts.add(Instant.now());
                rig.broker.start();
            }
            case "receiver" -> rig.receiver.start();
            case "database" -> rig.startDatabase();
            default ->
                hubs[PARTS.indexOf(part)] = Cli.start(
                        rig.folder.resolve(part + ".log"),
                        Map.of("ROWAN_DB_PASSWORD", "secret"),
                        "hub",
                        "--config",
                        file,
                        "--db",
                        rig.server.database() + "?user=hub",
                        "--state",
                        rig.folder.resolve(part),
                        "--port",
                        0);
        }
    }
}
