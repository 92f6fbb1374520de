package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.rig.Mosquitto;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Against the real Zigbee2MQTT and its converters. ROWAN_ZIGBEE2MQTT names the node_modules folder that has it. */
@EnabledIfEnvironmentVariable(named = "ROWAN_ZIGBEE2MQTT", matches = ".+")
@Tag("long")
@Tag("realtime")
class Zigbee2MqttTest {
    @RegisterExtension
    final HubRig rig = new HubRig();

    /** By short address: the name, the model and the maker. */
    private static final List<List<String>> DEVICES = List.of(
            List.of("", "", ""),
            List.of("mat", "lumi.sensor_magnet.aq2", "LUMI"),
            List.of("pendant", "TS0215A", "_TZ3000_4fsgukof"),
            List.of("smoke", "SmokeSensor-EF-3.0", "HEIMAN"));

    private static final String IN_BED = "1 6 18000a00001000";
    private static final String OUT_OF_BED = "1 6 18000a00001001";
    private static final String PRESS = "2 1281 010002";
    private static final String SMOKE = "3 1280 190000010000000000";

    private Path configure() throws IOException {
        Path data = Files.createDirectory(rig.folder.resolve("zigbee"));
        StringBuilder rows = new StringBuilder();
        StringBuilder names = new StringBuilder();
        for (int address = 0; address < DEVICES.size(); address++) {
            List<String> device = DEVICES.get(address);
            rows.append("""
                    {"id": %d, "type": "%s", "ieeeAddr": "0x%016x", "nwkAddr": %3$d, "manufId": 4098, "modelId": "%s", "manufName": "%s", "powerSource": "Battery", \
                    "interviewState": "SUCCESSFUL", "meta": {}, "epList": [1], "endpoints": {"1": {"epId": 1, "profId": 260, "devId": 1, \
                    "inClusterList": [0, 1, 6, 1280], "outClusterList": [1281], "clusters": {}, "binds": [], "configuredReportings": [], "meta": {}}}}
                    """.formatted(
                    address + 1, address == 0 ? "Coordinator" : "EndDevice", address, device.get(1), device.get(2)));
            names.append(address == 0 ? "" : "  '0x%016x': {friendly_name: %s}\n".formatted(address, device.get(0)));
        }
        Files.writeString(data.resolve("database.db"), rows.toString().strip());
        Files.writeString(data.resolve("configuration.yaml"), """
                version: 5
                mqtt: {server: "mqtt://127.0.0.1:%d"}
                serial: {port: /dev/null, adapter: zstack}
                frontend: {enabled: false}
                homeassistant: {enabled: true}
                ota: {disable_automatic_update_check: true}
                devices:
                %s""".formatted(rig.broker.port, names));
        return data;
    }

    private Process start(Path data) throws Exception {
        Path log = Files.createTempFile(data, "out", ".txt");
        ProcessBuilder node = Mosquitto.program(
                        "node", Path.of(getClass().getResource("radio.cjs").toURI()))
                .redirectOutput(log.toFile());
        node.environment()
                .putAll(Map.of("NODE_PATH", System.getenv("ROWAN_ZIGBEE2MQTT"), "ZIGBEE2MQTT_DATA", data.toString()));
        Process bridge = node.start();
        rig.closeLater(() -> bridge.destroyForcibly().waitFor());
        await().untilAsserted(() -> assertThat(log).content().contains("Zigbee2MQTT started"));
        return bridge;
    }

    private void hear(Process bridge, String frame, String events) throws IOException {
        bridge.getOutputStream().write((frame + "\n").getBytes(StandardCharsets.UTF_8));
        bridge.getOutputStream().flush();
        rig.awaitEvents(events);
    }

    @Test
    void itsCrashAndItsOldCacheCancelNothingAndDevicesAreHeardByTheirKinds() throws Exception {
        rig.hub("""
                homes:
                  - name: flat 1
                    sensors:
                      - {topic: zigbee2mqtt/mat, field: contact, kind: bed}
                      - {topic: zigbee2mqtt/pendant, field: action, kind: button}
                      - {topic: zigbee2mqtt/smoke, field: smoke, kind: smoke}
                """);
        Path data = configure();
        Process bridge = start(data);
        hear(bridge, IN_BED, "bed_return");
        // It saves its cache when it ends in good order, and not when it crashes.
        bridge.toHandle().destroy();
        bridge.waitFor();
        bridge = start(data);
        hear(bridge, OUT_OF_BED, "bed_return bed_exit");
        Path heard = rig.broker.listen();
        bridge.destroyForcibly().waitFor();
        bridge = start(data);
        await().untilAsserted(
                        () -> assertThat(heard).content().containsPattern("zigbee2mqtt/mat \\{.*\"contact\":true"));
        hear(bridge, PRESS, "bed_return bed_exit sos");
        hear(bridge, SMOKE, "bed_return bed_exit sos smoke");
        assertThat(rig.sql("SELECT state FROM rowan.tasks WHERE cause = 'bed_exit'"))
                .isEqualTo("pending");
        hear(bridge, IN_BED, "bed_return bed_exit sos smoke bed_return");
    }
}
