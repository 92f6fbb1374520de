package dev.rowan.internal.visualizer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.trace.Recording;
import dev.rowan.internal.web.Request;
import dev.rowan.internal.web.WebServer;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves the page, its events and its commands. */
public final class Page implements AutoCloseable {
    private static final int DEFAULT_PORT = 8765;
    private static final int SHORTEST_TOKEN = 16;
    private static final Pattern ASSET = Pattern.compile("/(edit/)?[a-z]+\\.(html|css|js|svg)");
    private static final Pattern CODE_MIRROR =
            Pattern.compile("/codemirror(/(lib|addon/\\w+|mode/\\w+)/[\\w-]+\\.(css|js))");
    private static final Pattern PHOTO = Pattern.compile("/api/photos/(\\d{1,18})/([\\w.-]+)");

    /** Where to listen. Without a port it takes the default one, or any if that is in use. */
    public record Address(
            String host, @Nullable Integer port, @Nullable String token) {}

    /** Finds a task's photo by its name. */
    public interface Photos {
        Optional<byte[]> find(long task, String name);
    }

    private final WebServer server;
    private final Doorkeeper doorkeeper;
    private final Map<String, Consumer<JsonNode>> commands = new ConcurrentHashMap<>();
    private final @Nullable EventStream stream;
    private final Recording.Contents recording;
    private volatile String front = "/index.html";
    private volatile Photos photos = (task, name) -> Optional.empty();

    private Page(Address address, @Nullable LiveFeed feed, Recording.Contents recording) {
        this.recording = recording;
        stream = feed == null ? null : new EventStream(feed);
        doorkeeper = new Doorkeeper(address.token());
        String needsToken = "the page on " + address.host()
                + " needs a token; set ROWAN_WEB_TOKEN to a secret of at least " + SHORTEST_TOKEN + " characters";
        if (address.token() != null && address.token().length() < SHORTEST_TOKEN) {
            throw new BadInput(needsToken);
        }
        server = new WebServer(
                address.host(), address.port(), DEFAULT_PORT, address.token() == null ? needsToken : null);
        server.serve("/", guarded(this::handle));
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

    /** Lets another part of this process answer the paths that start so, with guards of its own. */
    public void share(String start, WebServer.Handler handler) {
        server.serve(start, handler);
    }

    /** Puts another page at the front, whose requests start so and pass the same guards. It may show this one in a frame. */
    public void host(String page, String start, WebServer.Handler handler) {
        front = page;
        server.serve(start, guarded(handler));
    }

    public URI uri() {
        return server.uri();
    }

    private WebServer.Handler guarded(WebServer.Handler handler) {
        return request -> {
            Optional<String> objection = doorkeeper.objection(request);
            if (objection.isPresent()) {
                request.reply(403, objection.get());
            } else {
                handler.handle(request);
            }
        };
    }

    private void handle(Request request) throws IOException {
        if (request.is("POST")) {
            post(request);
        } else if (request.is("GET")) {
            get(request, request.path());
        } else {
            request.reply(405, "use GET or POST");
        }
    }

    private void post(Request request) throws IOException {
        Consumer<JsonNode> command = commands.get(request.path().replaceFirst("^/api/", ""));
        if (command == null) {
            request.reply(404, "that is not possible here");
            return;
        }
        Optional<JsonNode> body = request.json();
        if (body.isPresent()) {
            command.accept(body.get());
            request.reply(200, "done");
        }
    }

    private void get(Request request, String path) throws IOException {
        Matcher asset = ASSET.matcher(path.equals("/") ? front : path);
        Matcher library = CODE_MIRROR.matcher(path);
        Matcher photo = PHOTO.matcher(path);
        if (path.equals("/api/events") && stream != null) {
            stream.serve(request.exchange());
        } else if (path.equals("/api/source")) {
            String events = stream == null ? "[" + String.join(",", recording.events()) + "]" : "null";
            request.send(
                    "application/json",
                    Optional.of(("{\"cutShort\":" + recording.cutShort() + ",\"events\":" + events + "}")
                            .getBytes(StandardCharsets.UTF_8)));
        } else if (path.equals("/d3.js")) {
            request.sendAsset(Page.class, "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js");
        } else if (library.matches()) {
            request.sendAsset(Page.class, "/META-INF/resources/webjars/codemirror/5.65.21" + library.group(1));
        } else if (asset.matches()) {
            if (path.equals("/index.html") && !front.equals(path)) {
                request.setHeader("Content-Security-Policy", WebServer.POLICY + "'self'");
            }
            request.sendAsset(Page.class, "web" + asset.group());
        } else {
            request.send(
                    "image/jpeg",
                    photo.matches() ? photos.find(Long.parseLong(photo.group(1)), photo.group(2)) : Optional.empty());
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
