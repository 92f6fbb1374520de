package dev.rowan.internal.visualizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.trace.Trace;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageTest {
    private static final String TOKEN = "a-long-enough-secret";

    private final LiveFeed feed = new LiveFeed();
    private final AtomicInteger stops = new AtomicInteger();
    private Page page;

    private void open(String token) {
        page = Page.live(new Page.Address("127.0.0.1", 0, token), feed);
        page.offer("stop", request -> stops.incrementAndGet());
    }

    @AfterEach
    void close() {
        Optional.ofNullable(page).ifPresent(Page::close);
    }

    private String request(String line, String headers) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), page.uri().getPort())) {
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\n" + headers.replace(" ~ ", "\r\n")
                                    + "\r\nConnection: close\r\nContent-Length: 2\r\n\r\n{}")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST /api/stop | Host: localhost:1 ~ Origin: http://localhost:1 | 200
            POST /api/stop | Host: localhost:1 ~ Origin: http://localhost:2 | 403
            POST /api/stop | Host: localhost:1 ~ Origin: null | 403
            POST /api/stop | Host: localhost:1 | 403
            POST /api/stop | Host: localhost.example ~ Origin: http://localhost.example | 403
            GET /api/stop | Host: localhost | 404
            GET / | Host: rebound.example | 403
            GET /../Page.class | Host: localhost | 404
            POST /api/pause | Host: localhost ~ Origin: http://localhost | 404
            """)
    void onlyThePageItselfCanChangeAnything(String line, String headers, int status) throws IOException {
        open(null);

        assertThat(request(line, headers)).startsWith("HTTP/1.1 " + status);
        assertThat(stops).hasValue(status == 200 ? 1 : 0);
    }

    @Test
    void anotherAddressIsRefusedWithoutAGoodToken() {
        assertThatThrownBy(() -> Page.live(new Page.Address("0.0.0.0", 0, null), feed))
                .hasMessageContaining("needs a token");
        assertThatThrownBy(() -> open("short")).hasMessageContaining("at least 16");
    }

    @Test
    void aTokenGuardsEverythingAndMovesIntoACookie() throws IOException {
        open(TOKEN);

        assertThat(request("GET /api/source", "Host: robot")).startsWith("HTTP/1.1 403");
        assertThat(request("GET /?token=wrong", "Host: robot")).startsWith("HTTP/1.1 403");
        assertThat(request("GET /?token=" + TOKEN, "Host: robot"))
                .startsWith("HTTP/1.1 200")
                .contains("rowan_token=" + TOKEN, "HttpOnly", "default-src 'self'");
        assertThat(request("POST /api/stop", "Host: robot ~ Origin: http://other ~ Cookie: rowan_token=" + TOKEN))
                .startsWith("HTTP/1.1 403");
        assertThat(request("POST /api/stop", "Host: robot ~ Origin: http://robot ~ Cookie: a=b; rowan_token=" + TOKEN))
                .startsWith("HTTP/1.1 200");
    }

    @Test
    void aReaderThatFallsBehindGetsTheWholeStateAndThenGoesOn() throws InterruptedException {
        feed.readers().incrementAndGet();
        try (Trace trace = new Trace(List.of(feed))) {
            IntStream.range(0, 5000).forEach(n -> trace.publish("count", n));
            await().until(() -> feed.from(0).events().toString().contains("\"count\":4999"));
            LiveFeed.Batch snapshot = feed.from(0);
            trace.tell("said", "next");

            assertThat(snapshot.events()).hasSize(1);
            await().untilAsserted(() -> assertThat(feed.from(snapshot.next()).events())
                    .singleElement()
                    .asString()
                    .contains("next"));
        }
    }
}
