package dev.rowan.internal.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** One HTTP request, and the ways to answer it. */
public record Request(HttpExchange exchange) {
    private static final int MAX_BODY_BYTES = 64 << 10;
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    /** Whether a host, with or without a port, names this machine. */
    public static boolean isLoopback(String host) {
        return LOOPBACK_HOST.matcher(host).matches();
    }

    /** Takes the same time wherever they differ. */
    public static boolean isSame(String given, String secret) {
        return MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
    }

    public boolean is(String method) {
        return exchange.getRequestMethod().equals(method);
    }

    public String path() {
        return exchange.getRequestURI().getPath();
    }

    public String rawQuery() {
        return Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    }

    public String parameter(String name) {
        return valueIn(rawQuery(), "&", name)
                .map(value -> URLDecoder.decode(value, StandardCharsets.UTF_8))
                .orElse("");
    }

    public String cookie(String name) {
        return valueIn(header("Cookie"), ";", name).orElse("");
    }

    private static Optional<String> valueIn(String pairs, String separator, String name) {
        return Arrays.stream(pairs.split(separator, -1))
                .map(String::strip)
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> pair.substring(name.length() + 1))
                .findFirst();
    }

    public String header(String name) {
        return Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
    }

    /** Whether a page of this same server sent it. */
    public boolean isSameOrigin() {
        return header("Origin").equalsIgnoreCase("http://" + header("Host"))
                || header("Origin").equalsIgnoreCase("https://" + header("Host"));
    }

    /** Nothing if it is past the limit, and then the request has been answered. */
    public Optional<JsonNode> json() throws IOException {
        return json(MAX_BODY_BYTES);
    }

    public Optional<JsonNode> json(int mostBytes) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(mostBytes + 1);
        if (body.length > mostBytes) {
            reply(413, "the request is larger than the limit of " + (mostBytes >> 10) + " KiB");
            return Optional.empty();
        }
        return Optional.of(Json.parse(new String(body, StandardCharsets.UTF_8)));
    }

    public void setHeader(String name, String value) {
        exchange.getResponseHeaders().set(name, value);
    }

    /** Sends a file that is packed with a class. */
    public void sendAsset(Class<?> owner, String name) throws IOException {
        try (InputStream in = owner.getResourceAsStream(name)) {
            send(
                    TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8",
                    in == null ? Optional.empty() : Optional.of(in.readAllBytes()));
        }
    }

    public void send(String type, Optional<byte[]> body) throws IOException {
        if (body.isPresent()) {
            write(200, type, body.get());
        } else {
            reply(404, "there is nothing at this address");
        }
    }

    public void send(JsonNode json) throws IOException {
        write(200, "application/json", Json.MAPPER.writeValueAsBytes(json));
    }

    public void reply(int status, String text) throws IOException {
        write(status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }

    private void write(int status, String type, byte[] body) throws IOException {
        setHeader("Content-Type", type);
        exchange.sendResponseHeaders(status, is("HEAD") ? -1 : body.length);
        if (!is("HEAD")) {
            exchange.getResponseBody().write(body);
        }
    }
}
