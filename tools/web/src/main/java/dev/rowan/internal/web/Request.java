package dev.rowan.internal.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.value.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One HTTP request, and the ways to answer it. */
public final class Request {
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private final RoutingContext context;
    private final Buffer body = Buffer.buffer();
    private @Nullable Account account;

    Request(RoutingContext context) {
        this.context = context;
    }

    /** Whether a host, with or without a port, names this machine. */
    public static boolean isLoopback(String host) {
        return LOOPBACK_HOST.matcher(host).matches();
    }

    void admit(Account caller) {
        account = caller;
    }

    /** Who asks, on a route that needs {@link Right#LOGIN}. */
    public Account account() {
        return Objects.requireNonNull(account, "this route asks for no login");
    }

    /** A named group of its route's path. */
    public String part(String name) {
        return Objects.requireNonNullElse(context.pathParam(name), "");
    }

    public String parameter(String name) {
        return context.request().getParam(name, "");
    }

    String rawQuery() {
        return Objects.requireNonNullElse(context.request().query(), "");
    }

    String cookie(String name) {
        return Optional.ofNullable(context.request().getCookie(name))
                .map(Cookie::getValue)
                .orElse("");
    }

    String header(String name) {
        return Objects.requireNonNullElse(context.request().getHeader(name), "");
    }

    /** The caller's address. A proxy on this machine is believed when it says whose request it passes on. */
    String caller() {
        String direct = context.request().remoteAddress().hostAddress();
        String passedOn = header("X-Forwarded-For").replaceFirst("^.*,", "").strip();
        return passedOn.matches("[0-9a-fA-F.:]{3,45}") && (isLoopback(direct) || direct.matches("[0:]+1"))
                ? passedOn
                : direct;
    }

    boolean changesSomething() {
        return !Set.of(HttpMethod.GET, HttpMethod.HEAD)
                .contains(context.request().method());
    }

    /** Whether a page of this same server sent it. */
    boolean isSameOrigin() {
        return header("Origin").equalsIgnoreCase("http://" + header("Host"))
                || header("Origin").equalsIgnoreCase("https://" + header("Host"));
    }

    boolean cameThroughAProxy() {
        return Stream.of("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP")
                .anyMatch(name -> !header(name).isEmpty());
    }

    Buffer body() {
        return body;
    }

    public JsonNode json() {
        return Json.parse(body.toString(StandardCharsets.UTF_8));
    }

    /** An empty object if there is no body. */
    public JsonNode jsonIfAny() {
        return body.toString(StandardCharsets.UTF_8).isBlank() ? Json.object() : json();
    }

    public void setHeader(String name, String value) {
        context.response().putHeader(name, value);
    }

    /** Sends a file that is packed with a class. */
    public void sendAsset(Class<?> owner, String name) throws IOException {
        try (InputStream in = owner.getResourceAsStream(name)) {
            if (in == null) {
                throw Refusal.notFound();
            }
            send(TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8", in.readAllBytes());
        }
    }

    public void send(String type, byte[] content) {
        write(200, type, content);
    }

    public void send(JsonNode json) throws IOException {
        send("application/json", Json.MAPPER.writeValueAsBytes(json));
    }

    public void reply(int status, String text) {
        write(status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }

    private void write(int status, String type, byte[] content) {
        HttpServerResponse response = context.response();
        if (!response.closed() && !response.headWritten()) {
            response.setStatusCode(status).putHeader("Content-Type", type).end(Buffer.buffer(content));
        }
    }

    /** Sends the next part of an answer that has no end, and waits until the network has taken it. It fails once the caller has gone. */
    public void stream(String type, String text) throws IOException, InterruptedException {
        HttpServerResponse response = context.response();
        if (!response.headWritten()) {
            response.setChunked(true).putHeader("Content-Type", type);
        }
        try {
            response.write(text).toCompletionStage().toCompletableFuture().get();
        } catch (ExecutionException e) {
            throw new IOException("the caller has gone", e);
        }
    }

    /** An answer that was never finished must not look complete, or keep its connection. */
    void hangUpIfUnanswered() {
        if (!context.response().ended()) {
            context.request().connection().close();
        }
    }
}
