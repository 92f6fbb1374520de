package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.rig.Mosquitto;
import dev.rowan.internal.run.Threads;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("long")
@Tag("realtime")
class HubSensorsTest {
    private static final String BED = "zigbee2mqtt/bed/left";
    private static final String HALL = "ha/binary_sensor/hall/state";

    @RegisterExtension
    final HubRig rig = new HubRig();

    @Test
    void aStateCountsWhenItChangesAButtonAtEveryPressAndEachBedForItself() throws Exception {
        rig.hub();
        for (String message : List.of(
                "{'occupancy': false, 'linkquality': 1}",
                "{'occupancy': false, 'linkquality': 2}",
                "{'occupancy': null}",
                "not JSON",
                "x".repeat(70_000),
                "x".repeat(3_000_000))) {
            rig.broker.publish(BED, message);
        }
        rig.broker.publish("zigbee2mqtt/bed/right", "{'occupancy': 'ON'}");
        for (String state : List.of("on", "'on'", "unavailable", "ON", "off", "on")) {
            rig.broker.publish(HALL, state, "-r");
        }
        for (String action : List.of("'emergency'", "''", "'emergency'")) {
            rig.broker.publish("zigbee2mqtt/pendant", "{'action': " + action + "}", "-r");
        }

        rig.awaitEvents("bed_exit bed_return hall_motion hall_motion sos sos");
        assertThat(rig.sql("SELECT state FROM rowan.tasks WHERE cause = 'bed_exit'"))
                .isEqualTo("pending");
        assertThat(rig.sql("SELECT home || ' ' || value FROM rowan.home_facts WHERE key = 'in_hall'"))
                .isEqualTo("flat 1 true");
        assertThat(rig.journal)
                .anyMatch(line -> line.contains("limit of 64 KiB"))
                .anyMatch(line -> line.contains("has no field 'occupancy'"));
    }

    @Test
    void oldRetainedMessagesNeitherStartNorCancelButWhatWasMissedArrives() throws Exception {
        rig.broker.publish("zigbee2mqtt/pendant", "{'action': 'emergency'}", "-r");
        rig.broker.publish("zigbee2mqtt/bed/right", "{'occupancy': false}", "-r");
        Hub first = rig.hub();
        rig.broker.publish(BED, "{'occupancy': true}", "-r");
        rig.broker.publish(BED, "{'occupancy': false}");
        rig.broker.publish(HALL, "off", "-r");
        rig.awaitSql("SELECT value FROM rowan.home_facts", "false");
        first.close();
        rig.press();
        rig.broker.publish(HALL, "on", "-r", "-q", 0);
        rig.hub();
        rig.broker.publish("zigbee2mqtt/bed/right", "{'occupancy': true}");

        rig.awaitEvents("bed_return bed_exit sos hall_motion bed_return");
        assertThat(rig.sql("SELECT state FROM rowan.tasks WHERE cause = 'bed_exit'"))
                .isEqualTo("pending");
    }

    @Test
    void aMessageWhoseConfirmationWasLostCountsOnce() throws Exception {
        AtomicBoolean deaf = new AtomicBoolean();
        List<Socket> sockets = new CopyOnWriteArrayList<>();
        ServerSocket relay = rig.closeLater(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
        Threads.start("relay", new FutureTask<>(() -> {
            while (true) {
                Socket hub = relay.accept();
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), rig.broker.port);
                sockets.addAll(List.of(hub, broker));
                Threads.start(
                        "down", new FutureTask<>(() -> broker.getInputStream().transferTo(hub.getOutputStream())));
                Threads.start("up", new FutureTask<>(() -> {
                    for (int one = hub.getInputStream().read();
                            one >= 0 && !deaf.get();
                            one = hub.getInputStream().read()) {
                        broker.getOutputStream().write(one);
                    }
                    return null;
                }));
            }
        }));
        Hub hub = rig.hub("mqtt: {url: \"tcp://127.0.0.1:" + relay.getLocalPort() + "\"}");
        deaf.set(true);
        rig.press();
        rig.broker.publish(BED, "{'occupancy': true}");
        rig.broker.publish(BED, "{'occupancy': false}");
        rig.awaitEvents("sos bed_return bed_exit");
        for (Socket socket : List.copyOf(sockets)) {
            socket.close();
        }
        deaf.set(false);
        rig.press();

        await().until(() -> HubRig.http("GET", hub.uri() + "metrics", "").body().contains("rowan_messages_total 7\n"));
        rig.awaitEvents("sos bed_return bed_exit sos");
    }

    @Test
    void aSilentOfflineOrFlatSensorAlertsQuietlyUntilItIsMended() throws Exception {
        rig.hub("""
                contacts: [{name: Maria, ntfy: "RECEIVER/flat-1"}, {name: warden, webhook: "RECEIVER/warden", after: 1s}]
                homes:
                  - name: flat 1
                    sensors:
                      - {topic: zigbee2mqtt/door, field: contact, fact: shut, silent_after: 2s}
                      - {topic: zigbee2mqtt/pendant, field: action, events: {emergency: sos}}
                """);
        rig.broker.publish("zigbee2mqtt/pendant", "{'battery': 7}");
        rig.broker.publish("zigbee2mqtt/pendant/availability", "{'state': 'offline'}", "-r");
        rig.awaitAlerts("sensor_battery sensor_offline sensor_silent");
        await().until(() -> rig.receiver.got.size() == 3);
        assertThat(rig.receiver.with("priority", "2")).hasSize(3);

        rig.sql("UPDATE rowan.sensors SET silent_after = '1 hour'");
        rig.broker.publish("zigbee2mqtt/door", "{'contact': true}");
        rig.broker.publish("zigbee2mqtt/pendant", "{'battery': 100}");
        rig.broker.publish("zigbee2mqtt/pendant/availability", "online", "-r");

        rig.awaitAlerts("");
    }

    @Test
    void lightsAreSwitchedInTheirHoursAndHomeAssistantLearnsOfTheAlarm() throws Exception {
        Path heard = rig.broker.listen();
        LocalTime now = LocalTime.now(java.time.ZoneOffset.UTC).withNano(0).withSecond(0);
        rig.hub("""
                homes:
                  - {name: flat 1, time_zone: UTC, night: {from: "%1$s", until: "%2$s"}, lights: [{topic: z/hall/set}, {topic: bath, room: Bath, off: "0"}]}
                  - {name: flat 2, time_zone: UTC, night: {from: "%2$s", until: "%1$s"}, lights: [{topic: z/other/set}]}
                """.formatted(now.minusHours(1), now.plusHours(1)));
        rig.sql(
                "SELECT rowan.switch_lights(true, home => 'flat 2', at_night => true), rowan.switch_lights(true, home => 'flat 1', at_night => true), rowan.switch_lights(false, 'bath', 'flat 1')");
        rig.sql("SELECT rowan.record_event('sos', home => 'flat 1')");

        await().untilAsserted(() -> assertThat(Files.readAllLines(heard))
                .contains("rowan/rowan-hub/status online", "bath 0")
                .anyMatch(line -> line.startsWith("rowan/flat_1/state {\"alarm\":\"ON\",\"alert\":\"sos\"")));
        assertThat(Files.readAllLines(heard).stream().filter(line -> line.matches("(z/|bath).*")))
                .containsExactly("z/hall/set {\"state\":\"ON\"}", "bath ON", "bath 0");
        assertThat(Files.readAllLines(heard))
                .anyMatch(line -> line.startsWith("homeassistant/binary_sensor/rowan_flat_2_alarm/config")
                        && line.contains("\"state_topic\":\"rowan/flat_2/state\""));
    }

    @Test
    void lightsArePutBackAsTheyWereUnlessSomebodyHasSwitchedThem() throws Exception {
        Path heard = rig.broker.listen();
        rig.broker.publish("z/reading", "{\"state\": \"ON\"}", "-r");
        rig.hub(
                "homes:\n  - {name: flat 1, lights: [{topic: z/hall/set}, {topic: z/reading/set}, {topic: bath, state: bath/is}], sensors: [{topic: z/bell, events: {ring: bell}}]}\n");
        String search = rig.sql(
                "INSERT INTO rowan.tasks (mission, home, state) VALUES ('find_person', 'flat 1', 'active') RETURNING id");
        rig.broker.publish("z/bell", "ring");
        rig.awaitEvents("bell");
        rig.sql("SELECT rowan.switch_lights(true, home => 'flat 1')");
        await().until(() -> Files.readAllLines(heard).contains("bath ON"));
        for (String state : List.of("on", "off", "on")) {
            rig.broker.publish("bath/is", state);
        }
        rig.broker.publish("z/bell", "ring");
        rig.awaitEvents("bell bell");

        for (int twice = 0; twice < 2; twice++) {
            rig.sql(
                    "INSERT INTO rowan.findings (task_id, robot, kind, details) VALUES (?::bigint, 'r1', 'lights_back', '{}')",
                    search);
        }

        rig.awaitSql("SELECT count(*) FROM rowan.light_orders", "0");
        await().untilAsserted(() -> assertThat(
                        Files.readAllLines(heard).stream().filter(line -> line.matches("(z/|bath ).*OFF.*")))
                .containsExactly("z/hall/set {\"state\":\"OFF\"}"));
    }

    @Test
    void tlsAndAPasswordWorkAndEachWrongOneIsNamed() throws Exception {
        Path key = rig.folder.resolve("key.pem");
        Path certificate = rig.folder.resolve("ca.pem");
        Path passwords = rig.folder.resolve("passwords");
        assertThat(Mosquitto.program(
                                "openssl",
                                "req",
                                "-x509",
                                "-newkey",
                                "rsa:2048",
                                "-nodes",
                                "-keyout",
                                key,
                                "-out",
                                certificate,
                                "-subj",
                                "/CN=broker",
                                "-addext",
                                "subjectAltName=IP:127.0.0.1")
                        .start()
                        .waitFor())
                .isZero();
        assertThat(Mosquitto.program("mosquitto_passwd", "-c", "-b", passwords, "hub", "right")
                        .start()
                        .waitFor())
                .isZero();
        Mosquitto secure = rig.closeLater(new Mosquitto(
                rig.folder, "certfile " + certificate + "\nkeyfile " + key + "\npassword_file " + passwords));
        Files.writeString(rig.folder.resolve("right"), "right\r\n");
        Files.writeString(rig.folder.resolve("wrong"), "wrong\n");
        String mqtt = "mqtt: {url: \"ssl://%s:" + secure.port + "\", user: hub, password_file: %s}";

        assertThat(rig.check(mqtt.formatted("127.0.0.1", "wrong, ca: ca.pem"))).contains("refused the login");
        assertThat(rig.check(mqtt.formatted("127.0.0.1", "right"))).contains("TLS failed");
        assertThat(rig.check(mqtt.formatted("localhost", "right, ca: ca.pem"))).contains("TLS failed");
        assertThat(rig.check("mail: {url: \"smtps://127.0.0.1:" + secure.port
                        + "\", from: a@example.org}\ncontacts: [{name: a, mail: b@example.org}]"))
                .contains("its certificate is not trusted", "'ca'");
        rig.hub(mqtt.formatted("127.0.0.1", "right, ca: ca.pem"));
        secure.publish(HALL, "on", "--cafile", certificate, "--insecure", "-u", "hub", "-P", "right");
        rig.awaitEvents("hall_motion");
    }
}
