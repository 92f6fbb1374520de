package dev.rowan.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.internal.run.Journal;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WebServerTest {
    private final WebServer server = new WebServer("127.0.0.1", 0, 0, null);

    @BeforeEach
    void serve() {
        server.serve(
                Guard.withForm(new Logins(List.of(), null, Journal.SILENT), "only here"),
                List.of(
                        Route.post(
                                        "/echo/(?<word>\\w+)",
                                        Right.ANYONE,
                                        request -> request.reply(
                                                200,
                                                request.part("word")
                                                        + request.json().path("n")))
                                .taking(1024),
                        Route.get("/broken", Right.ANYONE, request -> {
                            throw new IllegalStateException("a fault");
                        }),
                        Route.shared("/")));
    }

    @AfterEach
    void close() {
        server.close();
    }

    private String ask(String method, String path, String body) throws Exception {
        HttpResponse<String> response = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(server.uri().resolve(path))
                                .header("Content-Type", "application/x-www-form-urlencoded")
                                .method(method, HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }

    @Test
    void aBodyIsJsonWhateverTypeItClaimsAndIsRefusedPastItsLimit() throws Exception {
        assertThat(ask("POST", "/echo/a", "{\"n\": 1, \"text\": \"100%\"}")).isEqualTo("200 a1");
        assertThat(ask("POST", "/echo/a", "{")).startsWith("400 ");
        assertThat(ask("POST", "/echo/a", " ".repeat(300_000)))
                .isEqualTo("413 the request is larger than the limit of 1 KiB");
    }

    @Test
    void aFaultInAHandlerIsAnsweredAndTheSharedScriptsAreServed() throws Exception {
        assertThat(ask("GET", "/broken", "")).isEqualTo("500 that failed: a fault");
        assertThat(ask("GET", "/shared/preact.js", "")).startsWith("200 ").contains("export{");
        assertThat(ask("GET", "/shared/missing.js", "")).startsWith("404 ");
    }

    @Test
    void aPortInUseIsRefusedIfItWasAskedForAndIsFreeAgainAfterClosing() {
        int port = server.uri().getPort();

        assertThatThrownBy(() -> new WebServer("127.0.0.1", port, 0, null))
                .hasMessageContaining("choose another --port");
        try (WebServer other = new WebServer("127.0.0.1", null, port, null)) {
            assertThat(other.uri().getPort()).isNotEqualTo(port);
        }
        server.close();
        try (WebServer again = new WebServer("127.0.0.1", port, 0, null)) {
            assertThat(again.uri().getPort()).isEqualTo(port);
        }
    }
}
