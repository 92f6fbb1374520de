package dev.rowan.internal.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.level.Optics;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.ros.devices.RosImages;
import dev.rowan.internal.ros.devices.RosLaser;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.graph.Transforms;
import dev.rowan.internal.ros.wire.Endpoint;
import dev.rowan.internal.ros.wire.Rosbridge;
import dev.rowan.internal.ros.wire.ScriptedServer;
import dev.rowan.internal.ros.wire.Transport;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays frames that were recorded from a real rosbridge. The property rosbridge.frames names their folder. */
@EnabledIfSystemProperty(named = "rosbridge.frames", matches = ".+")
class RecordedFramesTest {
    private static List<JsonNode> lines(String name) throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("rosbridge.frames"), name + ".jsonl")).stream()
                .map(Json::parse)
                .toList();
    }

    private static ScriptedServer replaying(String name) throws IOException, InterruptedException {
        List<Object> frames = lines(name).stream()
                .filter(line -> line.path("from").asText().equals("server"))
                .map(line -> line.path("frame"))
                .<Object>map(frame -> frame.has("binary_base64")
                        ? Messages.bytes(frame.path("binary_base64"))
                        : frame.isTextual() ? frame.asText() : frame)
                .toList();
        return new ScriptedServer(request -> frames);
    }

    private static JsonNode firstMessage(String name) throws IOException, InterruptedException {
        JsonNode request = lines(name).get(0).path("frame");
        CompletableFuture<JsonNode> message = new CompletableFuture<>();
        try (ScriptedServer server = replaying(name);
                Rosbridge client = server.client()) {
            client.subscribe(
                    new Endpoint(request.path("topic").asText(), "any"), Transport.Delivery.EVERY, message::complete);
            return message.orTimeout(10, TimeUnit.SECONDS).join();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "goal_succeeds, true, ''",
        "humble-defaults/goal_succeeds, true, ''",
        "goal_aborted, false, aborted",
        "goal_cancel_midway, false, cancelled",
        "goal_cancel_refused, true, ''",
        "goal_rejected, false, was rejected",
        "goal_bad_args, false, does not have a field",
        "goal_missing_server, false, server"
    })
    void goalsEndAsRecorded(String name, boolean succeeded, String reason) throws Exception {
        try (ScriptedServer server = replaying(name);
                Rosbridge client = server.client()) {
            Transport.Outcome outcome = client.send(StandIn.NAMES.get(Role.NAVIGATE), Json.object(), feedback -> {})
                    .get(10, TimeUnit.SECONDS);
            assertThat(outcome.succeeded()).isEqualTo(succeeded);
            assertThat(outcome.reason()).contains(reason);
        }
    }

    @Test
    void aMissingServiceFailsItsCall() throws Exception {
        try (ScriptedServer server = replaying("service_missing");
                Rosbridge client = server.client()) {
            assertThatThrownBy(() ->
                            client.call(new Endpoint("/x", "y"), Json.object()).get(10, TimeUnit.SECONDS))
                    .hasMessageContaining("does not exist");
        }
    }

    @ParameterizedTest
    @CsvSource({"sub_scan, NaN", "old-2.0.0/sub_scan, NaN", "binary/sub_scan_cbor, Infinity"})
    void scansReadAsPublished(String name, float nothingInRange) throws Exception {
        assertThat(RosLaser.scanOf(firstMessage(name), Rigid.IDENTITY, 0).ranges())
                .containsExactly(1, Float.NaN, nothingInRange, Float.NaN, Float.NaN, 2.5f, Float.NaN, 3.3f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sub_depth_16uc1", "sub_depth_32fc1", "binary/sub_depth_16uc1_cbor"})
    void depthReadsAsPublished(String name) throws Exception {
        Optics.Depths metres = RosImages.depth(firstMessage(name)).metres();
        assertThat(IntStream.rangeClosed(1, 5).mapToDouble(pixel -> metres.at(pixel % 4, pixel / 4)))
                .containsExactly(0.5, 1.0, 1.5, 2.0, 2.5);
    }

    @Test
    void mapsPicturesFramesAndBatteriesReadAsPublished() throws Exception {
        for (String name : List.of("sub_map", "fragment_size_sticks")) {
            OccupancyMap map = Messages.map(firstMessage(name));
            assertThat(DoubleStream.of(0.02, 0.07, 0.17)
                            .mapToInt(x -> map.at(map.grid().cellAt(x, 0.07))))
                    .containsExactly(-1, 0, 100);
        }
        assertThat(RosImages.colour(firstMessage("sub_compressed_image")).get().getWidth())
                .isEqualTo(8);
        Transforms frames = new Transforms("map");
        frames.add(firstMessage("sub_tf_static"), true);
        assertThat(frames.find("base_link", "laser", 0)).contains(new Rigid(0.1, 0, 0.2, 0, 0, 0, 1));
        assertThat(firstMessage("binary/sub_battery_state_cbor")
                        .path("percentage")
                        .asDouble())
                .isCloseTo(0.76, within(1e-6));
    }
}
