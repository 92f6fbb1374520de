package dev.rowan.internal.web;

import com.sun.net.httpserver.HttpServer;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An HTTP server whose answers allow a page nothing from elsewhere. */
public final class WebServer implements AutoCloseable {
    /** Answers one request. It refuses by throwing {@link BadInput} or {@link IllegalArgumentException}. */
    public interface Handler {
        void handle(Request request) throws IOException;
    }

    /** It ends with who may show the page in a frame. */
    public static final String POLICY =
            "default-src 'self'; img-src 'self' data: blob:; base-uri 'none'; frame-ancestors ";

    private final HttpServer server;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0, 64, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), Threads.daemons("rowan-page"));

    /**
     * Without a port it takes the usual one, or any if that is in use.
     *
     * @param offLoopback what to say instead of listening beyond this machine, or null if that is allowed
     */
    public WebServer(String host, @Nullable Integer port, int usualPort, @Nullable String offLoopback) {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.maxReqTime", "10");
        try {
            InetAddress address = InetAddress.getByName(host);
            if (offLoopback != null && !address.isLoopbackAddress()) {
                throw new BadInput(offLoopback);
            }
            server = listen(address, port, usualPort);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInput(
                    "the page cannot listen on " + host + (port == null ? "" : ":" + port) + ": " + e.getMessage()
                            + "; choose another --port or --bind",
                    e);
        }
        server.setExecutor(threads);
        server.start();
    }

    private static HttpServer listen(InetAddress address, @Nullable Integer port, int usualPort) throws IOException {
        try {
            return HttpServer.create(new InetSocketAddress(address, Objects.requireNonNullElse(port, usualPort)), 0);
        } catch (BindException e) {
            if (port != null) {
                throw e;
            }
            return HttpServer.create(new InetSocketAddress(address, 0), 0);
        }
    }

    /** Gives a handler every path that starts so, unless another has a longer start. */
    public void serve(String start, Handler handler) {
        server.createContext(start, exchange -> {
            try (exchange) {
                Request request = new Request(exchange);
                request.setHeader("Content-Security-Policy", POLICY + "'none'");
                request.setHeader("X-Content-Type-Options", "nosniff");
                request.setHeader("Referrer-Policy", "same-origin");
                request.setHeader("Cache-Control", "no-store");
                try {
                    handler.handle(request);
                } catch (BadInput | IllegalArgumentException e) {
                    request.reply(400, Conversions.reason(e));
                }
            }
        });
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

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
