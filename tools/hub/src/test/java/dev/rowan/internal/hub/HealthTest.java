package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.rig.Mosquitto;
import dev.rowan.internal.rig.Receiver;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Green must mean that an alarm would get through. */
@Tag("long")
@Tag("realtime")
class HealthTest {
    @RegisterExtension
    final HubRig rig = new HubRig();

    private static final String PINGING = "ping: {url: \"RECEIVER/ping\", every: 1s}\n";
    private static final String MARIA = "contacts: [{name: Maria, webhook: \"RECEIVER/maria\"}]";

    /** The health check, the page and the ping all fail. */
    private void assertRed(Hub hub, String trouble) throws Exception {
        rig.awaitHealth(hub, trouble);
        assertThat(HubRig.board(hub).path("summary").asText()).contains(trouble);
        Thread.sleep(300);
        int pings = rig.receiver.with("path", "/ping").size();
        Thread.sleep(2500);
        assertThat(rig.receiver.with("path", "/ping")).hasSize(pings).isNotEmpty();
    }

    @Test
    void aBrokerThatLetsTheHubConnectAndNotReadIsNoticed() throws Exception {
        Path list = Files.writeString(rig.folder.resolve("list"), "topic write #\n");
        Mosquitto mute = rig.closeLater(new Mosquitto(rig.folder, "allow_anonymous true\nacl_file " + list));
        String file = "mqtt: {url: \"tcp://127.0.0.1:" + mute.port + "\"}\n" + MARIA;
        Hub hub = rig.hub(file);
        rig.awaitHealth(hub, "the MQTT broker passes nothing on");
        assertThat(rig.check(file)).containsPattern("failed the broker .* passes nothing on; .* rowan/rowan-hub/probe");
        rig.receiver.first("kind", "broker_lost");
        Files.writeString(list, "topic readwrite #\n");
        mute.signal("HUP");
        rig.awaitHealth(hub, "ok");
    }

    @Test
    void aFrozenBrokerIsDueToBeToldOfFifteenSecondsAfterItWasLastHeard() throws Exception {
        Hub hub = rig.hub(PINGING + MARIA);
        rig.receiver.first("path", "/ping");
        rig.broker.signal("STOP");
        String frozen = rig.sql("SELECT now()");
        assertRed(hub, "the MQTT broker is out of reach");
        rig.awaitSql("SELECT count(*) FROM rowan.watches WHERE kind = 'broker_lost'", "1");
        assertThat(rig.sql(
                        "SELECT due_at < ?::timestamptz + interval '17 seconds' FROM rowan.watches WHERE kind = 'broker_lost'",
                        frozen))
                .isEqualTo("t");
        rig.broker.signal("CONT");
        rig.awaitHealth(hub, "ok");
    }

    @Test
    void aHomeWhoseOnlyContactRefusesIsRedUntilAMessageGetsThrough() throws Exception {
        Receiver locked = rig.closeLater(new Receiver());
        locked.status = 401;
        Hub hub = rig.hub(PINGING + "contacts: [{name: Maria, webhook: \"http://127.0.0.1:" + locked.port + "\"}]");
        rig.receiver.first("path", "/ping");
        rig.press();
        assertRed(hub, "none of a home's contacts can be reached");
        locked.status = 200;
        rig.awaitHealth(hub, "ok");
    }

    @Test
    void aDiskThatTakesNothingIsRedAndSwallowsNoSos() throws Exception {
        Hub hub = rig.hub(PINGING + MARIA);
        rig.receiver.first("path", "/ping");
        Path spool = rig.folder.resolve("spool");
        Files.move(spool, spool.resolveSibling("away"));
        Files.writeString(spool, "no folder");
        assertRed(hub, "the hub's disk cannot be written to");
        rig.server.close();
        rig.press();
        rig.receiver.first("kind", "sos");
        rig.startDatabase();
        rig.awaitEvents("sos");
        rig.press();
        rig.awaitEvents("sos sos");
        Files.delete(spool);
        Files.move(spool.resolveSibling("away"), spool);
        rig.awaitHealth(hub, "ok");
    }

    @Test
    void anEmbeddedDatabaseThatIsKilledComesBack() throws Exception {
        rig.server.keepAlive((kind, line) -> rig.journal.add(line));
        Hub hub = rig.hub();
        long pid = Long.parseLong(Files.readAllLines(rig.folder.resolve("database/data/postmaster.pid"))
                .get(0));
        ProcessHandle.of(pid).orElseThrow().destroyForcibly();
        rig.awaitJournal("is being started again");
        rig.press();
        rig.awaitEvents("sos");
        rig.awaitHealth(hub, "ok");
    }

    @Test
    void aRuleThatIsAddedLaterAlertsWithoutTheDatabaseToo() throws Exception {
        Hub hub = rig.hub(MARIA + "\nhomes:\n  - {name: flat 1, sensors: [{topic: cooker, events: {true: gas}}]}");
        assertThat(HubRig.board(hub).path("slips").toString()).contains("no rule answers the event 'gas'");
        rig.sql("INSERT INTO rowan.rules (event, mission, alert) VALUES ('gas', 'find_person', 'gas')");
        await().until(() -> HubRig.board(hub).path("slips").isEmpty());
        rig.server.close();
        rig.broker.publish("cooker", "true");
        rig.receiver.first("kind", "gas");
    }

    @Test
    void twoHubsWithoutADatabaseLoseNoPressRingOnceAndHonourEachOthersLinks() throws Exception {
        Path file = rig.file("contacts: [{name: Maria, webhook: \"RECEIVER/maria\", updates: true}]");
        Hub first = rig.hubOf(file, null, "first");
        Hub second = rig.hubOf(file, null, "second");
        rig.server.close();
        rig.awaitHealth(second, "the database is away");
        rig.broker.publish("zigbee2mqtt/pendant", "{'action': 'emergency'}", "-q", 0);
        String link = rig.receiver.first("kind", "sos").path("link").asText();
        for (int press = 0; press < 24; press++) {
            rig.broker.publish("ha/binary_sensor/hall/state", press % 2 == 0 ? "on" : "off", "-q", 0);
            Thread.sleep(300);
        }
        assertThat(rig.journal)
                .filteredOn(line -> line.startsWith("connected to the broker"))
                .hasSize(1);
        assertThat(rig.receiver.with("kind", "sos")).hasSize(1);
        assertThat(HubRig.http(
                                "POST",
                                link.replace(
                                                first.uri().toString(),
                                                second.uri().toString()) + "/take",
                                "")
                        .statusCode())
                .isEqualTo(200);
        await().untilAsserted(() ->
                assertThat(HubRig.board(first).path("incidents").toString()).contains("Maria is going"));
        rig.startDatabase();
        rig.awaitIncidents("taken Maria");
        rig.awaitSql(
                "SELECT count(*) FILTER (WHERE kind = 'sos') || ' ' || count(*) FILTER (WHERE kind = 'hall_motion') FROM rowan.events",
                "1 12");
    }
}
