package dev.rowan.internal.visualizer;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.trace.Recording;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves the page, its events and its commands. */
public final class Page implements AutoCloseable {
    public static final int DEFAULT_PORT = 8765;

    private static final int MAX_BODY_BYTES = 64 << 10;
    private static final int SHORTEST_TOKEN = 16;
    private static final Pattern ASSET = Pattern.compile("/([a-z]+)\\.(html|css|js|svg)");
    private static final Pattern PHOTO = Pattern.compile("/api/photos/(\\d{1,18})/([\\w.-]+)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    /** Where to listen. Without a port it takes the default one, or any if that is in use. */
    public record Address(
            String host, @Nullable Integer port, @Nullable String token) {}

    /** Finds a task's photo by its name. */
    public interface Photos {
        Optional<byte[]> find(long task, String name);
    }

    private final HttpServer server;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0, 64, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), Threads.daemons("rowan-page"));
    private final Doorkeeper doorkeeper;
    private final Map<String, Consumer<JsonNode>> commands = new ConcurrentHashMap<>();
    private final @Nullable EventStream stream;
    private final Recording.Contents recording;
    private volatile Photos photos = (task, name) -> Optional.empty();

    private Page(Address address, @Nullable LiveFeed feed, Recording.Contents recording) {
        this.recording = recording;
        stream = feed == null ? null : new EventStream(feed);
        doorkeeper = new Doorkeeper(address.token());
        server = listen(address);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    public static Page live(Address address, LiveFeed feed) {
        return new Page(address, feed, new Recording.Contents(List.of(), false));
    }

    public static Page replay(Address address, Recording.Contents recording) {
        return new Page(address, null, recording);
    }

    private static HttpServer listen(Address address) {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.maxReqTime", "10");
        try {
            InetAddress host = InetAddress.getByName(address.host());
            if (address.token() == null
                    ? !host.isLoopbackAddress()
                    : address.token().length() < SHORTEST_TOKEN) {
                throw new BadInput(
                        "the page on " + address.host() + " needs a token; set ROWAN_WEB_TOKEN to a secret of at least "
                                + SHORTEST_TOKEN + " characters");
            }
            try {
                return HttpServer.create(
                        new InetSocketAddress(host, Objects.requireNonNullElse(address.port(), DEFAULT_PORT)), 0);
            } catch (BindException e) {
                if (address.port() != null) {
                    throw e;
                }
                return HttpServer.create(new InetSocketAddress(host, 0), 0);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInput(
                    "the page cannot listen on " + address.host() + (address.port() == null ? "" : ":" + address.port())
                            + ": " + e.getMessage() + "; choose another --port or --bind",
                    e);
        }
    }

    /** Offers a command as {@code POST /api/NAME}. It refuses by throwing {@link BadInput}. */
    public void offer(String name, Consumer<JsonNode> command) {
        commands.put(name, command);
    }

    public void offer(Photos source) {
        photos = source;
    }

    public URI uri() {
        InetAddress host = server.getAddress().getAddress();
        String name = host.isAnyLocalAddress()
                ? "127.0.0.1"
                : host instanceof Inet6Address
                        ? (host.isLoopbackAddress() ? "[::1]" : "[" + host.getHostAddress() + "]")
                        : host.getHostAddress();
        return URI.create("http://" + name + ":" + server.getAddress().getPort() + "/");
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders()
                    .set(
                            "Content-Security-Policy",
                            "default-src 'self'; img-src 'self' data: blob:; frame-ancestors 'none'; base-uri 'none'");
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().set("Referrer-Policy", "same-origin");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            Optional<String> objection = doorkeeper.objection(exchange);
            try {
                if (objection.isPresent()) {
                    reply(exchange, 403, objection.get());
                } else if (exchange.getRequestMethod().equals("POST")) {
                    post(exchange);
                } else if (exchange.getRequestMethod().equals("GET")) {
                    get(exchange, exchange.getRequestURI().getPath());
                } else {
                    reply(exchange, 405, "use GET or POST");
                }
            } catch (BadInput | IllegalArgumentException e) {
                reply(exchange, 400, Conversions.reason(e));
            }
        }
    }

    private void post(HttpExchange exchange) throws IOException {
        Consumer<JsonNode> command =
                commands.get(exchange.getRequestURI().getPath().replaceFirst("^/api/", ""));
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (command == null) {
            reply(exchange, 404, "that is not possible here");
        } else if (body.length > MAX_BODY_BYTES) {
            reply(exchange, 413, "the request is larger than the limit of 64 KiB");
        } else {
            command.accept(Json.parse(new String(body, StandardCharsets.UTF_8)));
            reply(exchange, 200, "done");
        }
    }

    private void get(HttpExchange exchange, String path) throws IOException {
        Matcher asset = ASSET.matcher(path.equals("/") ? "/index.html" : path);
        Matcher photo = PHOTO.matcher(path);
        if (path.equals("/api/events") && stream != null) {
            stream.serve(exchange);
        } else if (path.equals("/api/source")) {
            String events = stream == null ? "[" + String.join(",", recording.events()) + "]" : "null";
            send(
                    exchange,
                    "application/json",
                    Optional.of(("{\"cutShort\":" + recording.cutShort() + ",\"events\":" + events + "}")
                            .getBytes(StandardCharsets.UTF_8)));
        } else if (photo.matches()) {
            send(exchange, "image/jpeg", photos.find(Long.parseLong(photo.group(1)), photo.group(2)));
        } else if (path.equals("/d3.js")) {
            send(exchange, "text/javascript", resource("/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js"));
        } else {
            boolean known = asset.matches();
            send(
                    exchange,
                    known ? TYPES.get(asset.group(2)) + "; charset=utf-8" : "",
                    known ? resource("web" + asset.group()) : Optional.empty());
        }
    }

    private static Optional<byte[]> resource(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        }
    }

    private static void send(HttpExchange exchange, String type, Optional<byte[]> body) throws IOException {
        if (body.isPresent()) {
            write(exchange, 200, type, body.get());
        } else {
            reply(exchange, 404, "there is nothing at this address");
        }
    }

    private static void reply(HttpExchange exchange, int status, String text) throws IOException {
        write(exchange, status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }

    private static void write(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
