package dev.rowan.internal.visualizer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.trace.Recording;
import dev.rowan.internal.web.Guard;
import dev.rowan.internal.web.Logins;
import dev.rowan.internal.web.Refusal;
import dev.rowan.internal.web.Request;
import dev.rowan.internal.web.Right;
import dev.rowan.internal.web.Route;
import dev.rowan.internal.web.WebServer;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Serves the page, its events and its commands. */
public final class Page implements AutoCloseable {
    private static final int DEFAULT_PORT = 8765;
    private static final String LIBRARIES = "/META-INF/resources/webjars/";

    /** Where to listen. Without a port it takes the default one, or any if that is in use. */
    public record Address(
            String host, @Nullable Integer port, @Nullable String token) {}

    /** Finds a task's photo by its name. */
    public interface Photos {
        Optional<byte[]> find(long task, String name);
    }

    private final WebServer server;
    private final Guard guard;
    private final Map<String, Consumer<JsonNode>> commands = new ConcurrentHashMap<>();
    private final @Nullable EventStream stream;
    private final Recording.Contents recording;
    private volatile String front = "/index.html";
    private volatile Photos photos = (task, name) -> Optional.empty();

    private Page(Address address, @Nullable LiveFeed feed, Recording.Contents recording) {
        this.recording = recording;
        stream = feed == null ? null : new EventStream(feed);
        Logins logins = new Logins(List.of(), address.token(), Journal.SILENT);
        guard = Guard.withTokenInAddress(logins);
        server = new WebServer(
                address.host(),
                address.port(),
                DEFAULT_PORT,
                logins.exist()
                        ? null
                        : "the page on " + address.host() + " needs a token; set ROWAN_WEB_TOKEN to "
                                + Logins.tokenRule());
        server.serve(guard, routes());
    }

    private List<Route> routes() {
        return List.of(
                Route.get("/", Right.LOGIN, request -> request.sendAsset(Page.class, "web" + front)),
                Route.get("/index\\.html", Right.LOGIN, this::sendWatchingPage),
                Route.get("/api/events", Right.LOGIN, this::sendEvents),
                Route.get("/api/source", Right.LOGIN, this::sendSource),
                Route.get("/api/photos/(?<task>\\d{1,18})/(?<name>[\\w.-]+)", Right.LOGIN, this::sendPhoto),
                Route.post("/api/(?<command>[\\w-]+)", Right.LOGIN, this::carryOut),
                Route.get(
                        "/d3\\.js",
                        Right.LOGIN,
                        request -> request.sendAsset(Page.class, LIBRARIES + "d3/7.9.0/dist/d3.min.js")),
                Route.files("/codemirror/", Right.LOGIN, Page.class, LIBRARIES + "codemirror/5.65.21/"),
                Route.shared("/"),
                // What starts with /a/ is a hub's, if one shares this server.
                Route.files("/(?!a/)", Right.LOGIN, Page.class, "web/"));
    }

    public static Page live(Address address, LiveFeed feed) {
        return new Page(address, feed, new Recording.Contents(List.of(), false));
    }

    public static Page replay(Address address, Recording.Contents recording) {
        return new Page(address, null, recording);
    }

    /** Offers a command as {@code POST /api/NAME}. It refuses by throwing {@link BadInput}. */
    public void offer(String name, Consumer<JsonNode> command) {
        commands.put(name, command);
    }

    public void offer(Photos source) {
        photos = source;
    }

    /** Serves the routes of another part of this process too. */
    public void share(List<Route> routes) {
        server.serve(guard, routes);
    }

    /** Puts another page at the front. It may show this one in a frame. */
    public void host(String page, List<Route> routes) {
        front = page;
        share(routes);
    }

    public URI uri() {
        return server.uri();
    }

    private void sendWatchingPage(Request request) throws IOException {
        if (!front.equals("/index.html")) {
            request.setHeader("Content-Security-Policy", WebServer.POLICY + "'self'");
        }
        request.sendAsset(Page.class, "web/index.html");
    }

    private void sendEvents(Request request) throws IOException, InterruptedException {
        Optional.ofNullable(stream).orElseThrow(Refusal::notFound).serve(request);
    }

    private void sendSource(Request request) {
        String events = stream == null ? "[" + String.join(",", recording.events()) + "]" : "null";
        request.send(
                "application/json",
                ("{\"cutShort\":" + recording.cutShort() + ",\"events\":" + events + "}")
                        .getBytes(StandardCharsets.UTF_8));
    }

    private void sendPhoto(Request request) {
        request.send(
                "image/jpeg",
                photos.find(Long.parseLong(request.part("task")), request.part("name"))
                        .orElseThrow(Refusal::notFound));
    }

    private void carryOut(Request request) {
        Optional.ofNullable(commands.get(request.part("command")))
                .orElseThrow(() -> new Refusal(404, "that is not possible here"))
                .accept(request.json());
        request.reply(200, "done");
    }

    @Override
    public void close() {
        server.close();
    }
}
