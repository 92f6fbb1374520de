package dev.rowan.internal.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.rowan.internal.rig.HubRig;
import dev.rowan.internal.rig.Mosquitto;
import dev.rowan.internal.rig.Ntfy;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One home must not delay another's alarm. */
@Tag("long")
@Tag("realtime")
class SharedLimitsTest {
    @RegisterExtension
    final HubRig rig = new HubRig();

    private static final String HOMES = """
            homes:
              - {name: flat 1, sensors: [{topic: one, kind: button}]}
              - {name: flat 2, sensors: [{topic: two, kind: button}], residents: [%s]}
            """.formatted(IntStream.range(0, 8)
            .mapToObj(room -> "{name: r" + room + ", room: r" + room + "}")
            .collect(Collectors.joining(", ")));

    private void ringEightTimesNextDoor() throws Exception {
        rig.sql(
                "SELECT rowan.record_event('sos', jsonb_build_object('name', 'r' || n), 'flat 2') FROM generate_series(0, 7) n");
    }

    private String serve(HttpHandler handler) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", handler);
        server.start();
        rig.closeLater(() -> server.stop(0));
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Test
    void aWebhookThatHangsOnOneHomeStillGetsAnothers() throws Exception {
        List<String> homes = new CopyOnWriteArrayList<>();
        String address = serve(exchange -> {
            homes.add(
                    Json.MAPPER.readTree(exchange.getRequestBody()).path("home").asText());
            if (homes.contains("flat 1")) {
                exchange.sendResponseHeaders(200, -1);
            }
        });
        rig.hub("contacts: [{name: Desk, webhook: \"" + address + "\"}]\n" + HOMES);
        ringEightTimesNextDoor();
        await().until(() -> homes.size() >= 4);
        rig.broker.publish("one", "sos");
        await().until(() -> homes.contains("flat 1"));
        assertThat(homes.indexOf("flat 1"))
                .as("it passed those that were waiting")
                .isEqualTo(4);
    }

    @Test
    void retryAfterIsObeyed() throws Exception {
        List<Instant> times = new CopyOnWriteArrayList<>();
        String address = serve(exchange -> {
            times.add(Instant.now());
            exchange.getResponseHeaders().add("Retry-After", "4");
            exchange.sendResponseHeaders(times.size() == 1 ? 429 : 200, -1);
        });
        rig.hub("contacts: [{name: Desk, webhook: \"" + address + "\"}]\n" + HOMES);
        rig.broker.publish("one", "sos");
        await().until(() -> times.size() == 2);
        assertThat(Duration.between(times.get(0), times.get(1))).isGreaterThanOrEqualTo(Duration.ofSeconds(4));
    }

    @Test
    void whenRepeatsHaveUsedUpNtfysBurstTheNextMessageIsAnotherHomesFirst() throws Exception {
        Ntfy ntfy = rig.closeLater(
                new Ntfy(rig.folder, "visitor-request-limit-burst: 12\nvisitor-request-limit-replenish: 4s"));
        rig.hub("again_after: 1s\ncontacts: [{name: Desk, ntfy: \"" + ntfy.address + "/desk\"}]\n" + HOMES);
        ringEightTimesNextDoor();
        rig.awaitJournal("the server answered 429 (limit reached: too many requests)");
        rig.awaitQuiet();
        String count = "SELECT count(*) FROM rowan.deliveries WHERE sent_at IS NOT NULL AND home = ";
        String before = rig.sql(count + "'flat 2'");
        rig.broker.publish("one", "sos");
        rig.awaitSql(count + "'flat 1'", "1");
        assertThat(rig.sql(count + "'flat 2'")).isEqualTo(before);
    }

    @Test
    void whenTheFirstContactFailsOnlyTheSecondIsBroughtForward() throws Exception {
        rig.hub("""
                contacts:
                  - {name: First, webhook: "http://127.0.0.1:%d"}
                  - {name: Second, webhook: "RECEIVER/second", after: 5m}
                  - {name: Third, webhook: "RECEIVER/third", after: 10m}
                """.formatted(Mosquitto.freePort()));
        rig.press();
        rig.receiver.first("path", "/second");
        rig.awaitQuiet();
        assertThat(rig.receiver.with("path", "/third")).isEmpty();
    }
}
