package dev.rowan.internal.ros.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Json;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RosbridgeTest {
    private static final Endpoint IMAGE = new Endpoint("/image", "sensor_msgs/msg/Image");

    private final List<JsonNode> heard = new CopyOnWriteArrayList<>();

    private static String published(String topic, int number) {
        return "{\"op\":\"publish\",\"topic\":\"" + topic + "\",\"msg\":{\"n\":" + number + "}}";
    }

    private static boolean subscribes(JsonNode request) {
        return request.path("op").asText().equals("subscribe");
    }

    @Test
    void eachKindOfTopicIsAskedForInItsOwnWayAndImagesHaveTheirOwnSocket() throws InterruptedException {
        try (ScriptedServer server = new ScriptedServer(
                        request -> List.of(published(request.path("topic").asText(), 1)));
                Rosbridge client = server.client()) {
            client.subscribe(IMAGE, Transport.Delivery.BULKY, heard::add);
            client.subscribe(new Endpoint("/scan", "s"), Transport.Delivery.NEWEST, heard::add);
            client.subscribe(new Endpoint("/tf_static", "t"), Transport.Delivery.LATCHED, heard::add);
            await().until(() -> heard.size() >= 4);
            Map<String, JsonNode> asked = server.requests.stream()
                    .filter(RosbridgeTest::subscribes)
                    .collect(Collectors.toMap(
                            request -> request.path("topic").asText(), request -> request, (first, again) -> first));
            assertThat(asked.values())
                    .noneMatch(request -> request.has("fragment_size")
                            || request.path("queue_length").asInt() > 1);
            assertThat(List.of(asked.get("/image"), asked.get("/scan")))
                    .allMatch(request -> request.path("compression").asText().equals("cbor"));
            assertThat(List.of(asked.get("/tf_static"), asked.get("tf_static")))
                    .allMatch(request -> request.at("/qos/durability").asText().equals("transient_local")
                            && !request.has("throttle_rate"));
            assertThat(asked.get("/image").path("connection"))
                    .isNotEqualTo(asked.get("/scan").path("connection"));
        }
    }

    @Test
    void anImageThatIsDroppedAsCborComesAsFragmentsOfJson() throws InterruptedException {
        String whole = published("/image", 7);
        List<JsonNode> pieces = List.of(
                Json.object()
                        .put("op", "fragment")
                        .put("num", 0)
                        .put("total", 2)
                        .put("data", whole.substring(0, 20)),
                Json.object()
                        .put("op", "fragment")
                        .put("num", 1)
                        .put("total", 2)
                        .put("data", whole.substring(20)));
        try (ScriptedServer server = new ScriptedServer(
                        request -> request.path("compression").asText().equals("none") ? pieces : List.of());
                Rosbridge client = server.client()) {
            client.subscribe(IMAGE, Transport.Delivery.BULKY, heard::add);
            await().untilAsserted(() -> assertThat(heard).contains(Json.object().put("n", 7)));
        }
    }

    @Test
    void aSubscriptionThatFailedInSilenceIsMadeAgainAndABadMessageCostsOnlyItself() throws InterruptedException {
        AtomicInteger attempts = new AtomicInteger();
        try (ScriptedServer server = new ScriptedServer(request -> subscribes(request) && attempts.incrementAndGet() > 1
                        ? List.of(published("/image", 0), published("/image", 1))
                        : List.of());
                Rosbridge client = server.client()) {
            client.subscribe(
                    IMAGE,
                    Transport.Delivery.EVERY,
                    message -> heard.add(Json.tree(1 / message.path("n").asInt())));
            await().untilAsserted(() -> assertThat(heard).hasSize(1));
            assertThat(client.session()).isOne();
            assertThat(server.requests).allMatch(RosbridgeTest::subscribes);
        }
    }

    @Test
    void aServerThatHasGoneSilentIsALostLink() throws InterruptedException {
        CountDownLatch frozen = new CountDownLatch(1);
        try (ScriptedServer server = new ScriptedServer(request ->
                        List.of(await().until(() -> frozen.getCount() == 0 ? "{}" : null, Objects::nonNull)));
                Rosbridge client = server.client()) {
            await().until(() -> client.session() != 0);
            client.publish(IMAGE, Json.object());
            await().until(() -> client.session() == 0);
            assertThat(client.problem()).contains("silent");
            frozen.countDown();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"robot:9090", "http://127.0.0.1", "ws://", "ws://127.0.0.1:99999", "ws://a b"})
    void aWrongAddressIsNamed(String url) {
        assertThatThrownBy(() -> new Rosbridge(url, Journal.SILENT)).hasMessageContaining("write ws://HOST:9090");
    }
}
