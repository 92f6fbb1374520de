package dev.rowan.internal.rig;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A real ntfy server on loopback. Without one on the PATH a test is skipped, unless ROWAN_REQUIRE_PROGRAMS is set. */
public final class Ntfy implements AutoCloseable {
    public final String address = "http://127.0.0.1:" + Mosquitto.freePort();
    private final Process process;

    public Ntfy(Path folder, String settings) throws IOException {
        Path file = Files.writeString(
                folder.resolve("ntfy.yml"),
                "listen-http: \"" + address.substring("http://".length()) + "\"\n" + settings + "\n");
        process = Mosquitto.program("ntfy", "serve", "--config", file).start();
        await().ignoreExceptions()
                .until(() -> HubRig.http("GET", address + "/v1/health", "").statusCode() == 200);
    }

    /** What a phone that follows a topic has been sent. */
    public List<JsonNode> messages(String topic) throws Exception {
        return HubRig.http("GET", address + "/" + topic + "/json?poll=1", "")
                .body()
                .lines()
                .map(Json::parse)
                .toList();
    }

    /** Waits for a topic's message with this number, counted from 1. */
    public JsonNode message(String topic, int number) {
        return await().pollInterval(Duration.ofMillis(250))
                .until(() -> messages(topic), all -> all.size() >= number)
                .get(number - 1);
    }

    /** Presses a message's first button, as the phone's app does. */
    public static int press(JsonNode message) throws Exception {
        return HubRig.http(
                        message.at("/actions/0/method").asText(),
                        message.at("/actions/0/url").asText(),
                        "")
                .statusCode();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
