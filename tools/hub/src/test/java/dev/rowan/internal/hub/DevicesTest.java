package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.HubRig;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The habits of real devices and their bridges. */
@Tag("long")
@Tag("realtime")
class DevicesTest {
    @RegisterExtension
    final HubRig rig = new HubRig();

    private Hub hubWith(String sensors) throws Exception {
        return rig.hub("contacts: [{name: Maria, ntfy: \"RECEIVER/maria\"}]\nhomes:\n  - {name: flat 1, sensors: ["
                + sensors + ", {topic: end, events: {now: end}}]}\n");
    }

    private void send(String topic, String... messages) throws Exception {
        for (String message : messages) {
            rig.broker.publish(topic, message);
        }
    }

    /** All that has been sent has caused these events, in any order, and no more. */
    private void assertEvents(String kinds) throws Exception {
        rig.sql("DELETE FROM rowan.events WHERE kind = 'end'");
        send("end", "now");
        rig.awaitSql("SELECT count(*) FROM rowan.events WHERE kind = 'end'", "1");
        rig.awaitSql("SELECT string_agg(kind, ' ' ORDER BY kind) FROM rowan.events WHERE kind <> 'end'", kinds);
    }

    @Test
    void aKindNeedsNoneOfADevicesWordsAndAThresholdDoesNotFlutter() throws Exception {
        hubWith("""
                {topic: zigbee2mqtt/strap, field: current_pressure, kind: bed, above: 200, room: bedroom},
                    {topic: zigbee2mqtt/door, field: contact, kind: front_door, invert: true},
                    {topic: zigbee2mqtt/any, field: action, kind: button},
                    {topic: zigbee2mqtt/pendant, field: action, events: {emergency: sos}},
                    {topic: zigbee2mqtt/leak, field: water_leak, kind: leak}""");
        for (int pressure : List.of(900, 199, 201, 190, 40, 190, 199)) {
            send("zigbee2mqtt/strap", "{'current_pressure': " + pressure + "}");
        }
        send("zigbee2mqtt/door", "{'contact': false}");
        send("zigbee2mqtt/any", "{'action': 'double'}", "{'action': ''}", "{'battery': 90}", "{'action': 'release'}");
        send("zigbee2mqtt/pendant", "{'action': 'sos'}", "{'action': 'emergency'}");
        send("zigbee2mqtt/leak", "{'water_leak': false}", "{'water_leak': true}");
        assertEvents("bed_exit bed_return door_opened leak sos sos sos");
        assertThat(rig.sql("SELECT payload->>'room' FROM rowan.events WHERE kind = 'bed_exit'"))
                .isEqualTo("bedroom");
        rig.awaitSql("SELECT string_agg(DISTINCT kind, ' ') FROM rowan.alerts", "leak sos");
    }

    @Test
    void aBridgesOldCacheNeitherCancelsAnAlarmNorRevivesADeadSensor() throws Exception {
        hubWith(
                "{topic: zigbee2mqtt/bed, field: occupancy, kind: bed}, {topic: zigbee2mqtt/dead, field: occupancy, kind: motion, silent_after: 2s}");
        String last = "'occupancy': false, 'last_seen': '" + Instant.now() + "'";
        send("zigbee2mqtt/dead", "{" + last + ", 'linkquality': 50}");
        send("zigbee2mqtt/bed", "{'occupancy': true, 'linkquality': 88}", "{'occupancy': false, 'linkquality': 82}");
        rig.awaitAlerts("sensor_silent");
        send("zigbee2mqtt/dead/availability", "{'state': 'offline'}");
        send("zigbee2mqtt/bridge/state", "{'state': 'offline'}", "{'state': 'online'}");
        send("zigbee2mqtt/bed", "{'occupancy': true, 'linkquality': null}");
        send("zigbee2mqtt/dead", "{" + last + ", 'linkquality': null}", "{" + last + ", 'linkquality': 50}");
        assertEvents("bed_exit bed_return");
        assertThat(rig.sql("SELECT state FROM rowan.tasks WHERE cause = 'bed_exit'"))
                .isEqualTo("pending");
        rig.awaitAlerts("sensor_offline sensor_silent");
    }

    @Test
    void aFallThatIsRepeatedWithOtherNewsIsOneEvent() throws Exception {
        hubWith("{topic: zigbee2mqtt/radar, field: fall_down_status, events: {fall: sos}}");
        send("zigbee2mqtt/radar", "{'fall_down_status': 'none'}");
        for (int light = 21; light < 32; light++) {
            send("zigbee2mqtt/radar", "{'fall_down_status': 'fall', 'illuminance': " + light + "}");
        }
        assertEvents("sos");
    }

    @Test
    void aSmokeAlarmThatNeverSaysFalseIsCalledStuckAndStillAlerts() throws Exception {
        hubWith("{topic: zigbee2mqtt/smoke, field: smoke, events: {true: sos}}");
        send("zigbee2mqtt/smoke", "{'smoke': true}");
        rig.awaitIncidents("open");
        rig.sql("SELECT rowan.acknowledge(id) FROM rowan.alerts");
        rig.awaitSql(
                "UPDATE rowan.watches SET due_at = now() WHERE kind = 'sensor_stuck' RETURNING kind", "sensor_stuck");
        rig.receiver.first("title", "A sensor is stuck in alarm - flat 1");
        send("zigbee2mqtt/smoke", "{'smoke': true}");
        assertEvents("sos sos");
    }

    @Test
    void homeAssistantsEventsCountOnceForEachPress() throws Exception {
        hubWith(
                "{topic: ha/event/pendant/state, events: {single: sos}}, {topic: ha/event/bell/event_type, events: {single: bell}}");
        String first = Instant.now().toString();
        String second = Instant.now().plusMillis(5).toString();
        send("ha/event/pendant/state", first, "unavailable", first, second);
        for (String stamp : List.of(first, "unavailable", first, second)) {
            send("ha/event/bell/state", stamp);
            Thread.sleep(200);
            send("ha/event/bell/event_type", "'single'");
            Thread.sleep(200);
        }
        assertEvents("bell bell sos sos");
    }

    @Test
    void aLostBridgeIsLoudAfterAShortGraceAndTurnsHealthRed() throws Exception {
        Hub hub = hubWith(
                "{topic: zigbee2mqtt/bed, field: occupancy, kind: bed}, {topic: ha/binary_sensor/hall/state, kind: motion}");
        send("zigbee2mqtt/bridge/state", "{'state': 'offline'}");
        send("homeassistant/status", "offline");
        rig.awaitQuiet();
        assertThat(rig.receiver.got).isEmpty();
        await().until(() -> rig.receiver.with("priority", "4").size() == 2);
        assertThat(rig.receiver.got.toString()).contains("Zigbee2MQTT is offline", "Home Assistant is offline");
        rig.awaitHealth(hub, "a home's sensors are not heard");
        send("zigbee2mqtt/bridge/state", "{'state': 'online'}");
        send("homeassistant/status", "online");
        rig.awaitHealth(hub, "ok");
    }

    @Test
    void aWrongClockIsNoticedAndDatesNothing() throws Exception {
        hubWith("{topic: zigbee2mqtt/bed, field: occupancy, kind: bed}");
        send(
                "zigbee2mqtt/bed",
                "{'occupancy': false, 'last_seen': '" + Instant.now().minusSeconds(3600) + "'}");
        assertEvents("bed_exit");
        rig.awaitAlerts("sensor_clock");
        assertThat(
                        rig.sql(
                                "SELECT created_at + delay > now() + interval '1 minute' FROM rowan.tasks WHERE cause = 'bed_exit'"))
                .isEqualTo("t");
    }

    @Test
    void aBrokerThatNumbersItsPacketsAfreshHidesNoPress() throws Exception {
        Hub hub = rig.hub();
        rig.press();
        rig.awaitEvents("sos");
        rig.broker.restartAfresh();
        rig.awaitSql("SELECT packets FROM rowan.sensors WHERE topic LIKE '%pendant'", "{}");
        rig.awaitHealth(hub, "ok");
        rig.press();
        rig.awaitEvents("sos sos");
    }

    @Test
    void aSensorThatComesAndGoesIsOneMessage() throws Exception {
        hubWith("{topic: zigbee2mqtt/bed, field: occupancy, kind: bed}");
        for (int flap = 0; flap < 10; flap++) {
            send("zigbee2mqtt/bed/availability", "offline");
            rig.awaitAlerts("sensor_offline");
            await().until(() -> !rig.receiver.got.isEmpty());
            Thread.sleep(200);
            send("zigbee2mqtt/bed/availability", "online");
            rig.awaitAlerts("");
        }
        assertThat(rig.receiver.got).hasSize(1);
    }
}
