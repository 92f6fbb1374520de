package dev.rowan.internal.hub.messages;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.config.Contact;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.InService;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.words.Sentences;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Sends one message to one contact. No failure names the address, which is often a secret. */
public final class Channels {
    static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int NTFY_BYTES = 4096;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT.dividedBy(2))
            .build();
    private final InService file;

    public Channels(InService file) {
        this.file = file;
    }

    private void mail(Contact contact, Notice notice) throws IOException {
        HubConfig config = file.config();
        if (config.mail() == null) {
            throw new IOException("the hub's file names no mail server any more");
        }
        new Mail(config.mail(), config.mailFrom()).send(contact.address(), notice);
    }

    public void send(Contact contact, Notice notice) throws IOException, InterruptedException {
        // An expression, so that a channel without a case does not compile. Its messages would count as sent.
        Pace.Sending sending =
                switch (contact.channel()) {
                    case MAIL -> () -> mail(contact, notice);
                    case WEBHOOK -> () -> post(contact, URI.create(contact.address()), webhook(contact, notice));
                    case NTFY -> () -> postToNtfy(contact, notice);
                };
        sending.run();
    }

    /** JSON goes to the server's root, and names the topic. */
    private void postToNtfy(Contact contact, Notice notice) throws IOException, InterruptedException {
        URI address = URI.create(contact.address());
        String path = address.getRawPath().replaceFirst("/$", "");
        int slash = path.lastIndexOf('/') + 1;
        String query = address.getRawQuery() == null ? "" : "?" + address.getRawQuery();
        post(contact, address.resolve(path.substring(0, slash) + query), ntfy(path.substring(slash), notice));
    }

    private void post(Contact contact, URI address, JsonNode body) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
        Optional.ofNullable(contact.token())
                .ifPresent(token -> request.header("Authorization", "Bearer " + token.value()));
        exchange(request);
    }

    public void ping(URI address) throws IOException, InterruptedException {
        exchange(HttpRequest.newBuilder(address));
    }

    private void exchange(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<InputStream> response;
        try {
            response = http.send(request.timeout(TIMEOUT).build(), HttpResponse.BodyHandlers.ofInputStream());
        } catch (HttpTimeoutException e) {
            throw new IOException("the server does not answer", e);
        } catch (ConnectException e) {
            throw new IOException("the server cannot be reached", e);
        }
        int status = response.statusCode();
        String reason = status / 100 == 2 ? "" : reasonIn(response.body());
        // A body that never ends must not keep the thread.
        response.body().close();
        if (status == Pace.TOO_MANY) {
            throw new Pace.TooMany(
                    "the server answered 429" + reason,
                    response.headers().firstValue("Retry-After").orElse(""));
        } else if (status / 100 != 2) {
            throw new IOException("the server answered " + status + reason
                    + (status / 100 == 3
                            ? "; give the address that it redirects to"
                            : (status == 401 || status == 403) ? "; check the token" : ""));
        }
    }

    /** What ntfy says of a refusal. Another server's words are not shown, since they may repeat the address. */
    private static String reasonIn(InputStream body) throws InterruptedException {
        FutureTask<JsonNode> reading =
                new FutureTask<>(() -> Json.parse(new String(body.readNBytes(NTFY_BYTES), StandardCharsets.UTF_8)));
        Threads.start("rowan-post", reading);
        try {
            JsonNode said = reading.get(1, TimeUnit.SECONDS);
            return said.has("http")
                    ? Sentences.part(said.path("error").asText().split(";", 2)[0])
                            .map(text -> " (" + text + ")")
                            .orElse("")
                    : "";
        } catch (ExecutionException | TimeoutException e) {
            return "";
        }
    }

    private static JsonNode webhook(Contact contact, Notice notice) {
        Alert alert = notice.alert();
        Optional<Incident> incident = Optional.ofNullable(notice.incident());
        return Json.object()
                .put("id", alert.id())
                .put("kind", alert.kind())
                .put("home", alert.home())
                .put("reason", alert.reason())
                .put("urgent", notice.urgent())
                .put("name", alert.name())
                .put("room", alert.room())
                .put("x", alert.x())
                .put("y", alert.y())
                .put("heard", alert.heard())
                .put(
                        "raised_at",
                        alert.raisedAt().truncatedTo(ChronoUnit.SECONDS).toString())
                .put("incident", incident.map(Incident::id).orElse(null))
                .put(
                        "state",
                        incident.map(its -> its.state().name().toLowerCase(Locale.ROOT))
                                .orElse(null))
                .put("taken_by", incident.flatMap(Incident::takenBy).orElse(null))
                .put("outcome", incident.map(Incident::outcome).orElse(null))
                .put("close", notice.close().orElse(null))
                .put("contact", contact.name())
                .put("round", notice.round())
                .put("text", notice.text())
                .put("link", notice.link())
                .put("photo", notice.photo().orElse(null))
                .put("acknowledge", notice.acknowledge().orElse(null));
    }

    private static JsonNode ntfy(String topic, Notice notice) {
        String text = String.join("\n", notice.body());
        while (text.getBytes(StandardCharsets.UTF_8).length > NTFY_BYTES) {
            text = text.substring(0, text.lastIndexOf('\n'));
        }
        ObjectNode body = Json.object()
                .put("topic", topic)
                .put("title", notice.title())
                .put("message", text)
                .put("priority", notice.isQuiet() ? 2 : notice.urgent() ? 5 : 4);
        notice.acknowledge().ifPresent(address -> {
            ArrayNode actions = body.put("click", notice.link()).putArray("actions");
            if (notice.button() != null) {
                actions.addObject()
                        .put("action", "http")
                        .put("label", notice.button())
                        .put("url", address)
                        .put("method", "POST")
                        .put("clear", true);
            }
            actions.addObject()
                    .put("action", "view")
                    .put("label", notice.opening())
                    .put("url", notice.link());
        });
        return body;
    }
}
