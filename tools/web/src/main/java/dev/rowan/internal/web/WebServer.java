package dev.rowan.internal.web;

import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An HTTP server for tables of routes. Its answers allow a page nothing from elsewhere. */
public final class WebServer implements AutoCloseable {
    /** It ends with who may show the page in a frame. */
    public static final String POLICY =
            "default-src 'self'; img-src 'self' data: blob:; base-uri 'none'; frame-ancestors ";

    private static final int MOST_THREADS = 64;

    /** A proof in the editor may keep a connection quiet for minutes. */
    private static final int IDLE_SECONDS = 600;

    private static final int CLOSING_SECONDS = 5;

    private final InetAddress address;
    private final Vertx vertx;
    private final Router router;
    private final HttpServer server;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0, MOST_THREADS, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), Threads.daemons("rowan-page"));

    /**
     * Without a port it takes the usual one, or any if that is in use.
     *
     * @param offLoopback what to say instead of listening beyond this machine, or null if that is allowed
     */
    public WebServer(String host, @Nullable Integer port, int usualPort, @Nullable String offLoopback) {
        try {
            address = InetAddress.getByName(host);
            if (offLoopback != null && !address.isLoopbackAddress()) {
                throw new BadInput(offLoopback);
            }
            vertx = EventLoops.create();
            router = newRouter(vertx);
            server = listenOrClose(port, usualPort);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInput(
                    "the page cannot listen on " + host + (port == null ? "" : ":" + port) + ": " + e.getMessage()
                            + "; choose another --port or --bind",
                    e);
        }
    }

    public boolean isOnLoopback() {
        return address.isLoopbackAddress();
    }

    private static Router newRouter(Vertx vertx) {
        Router router = Router.router(vertx);
        router.route().handler(context -> {
            context.response()
                    .putHeader("Content-Security-Policy", POLICY + "'none'")
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .putHeader("Referrer-Policy", "same-origin")
                    .putHeader("Cache-Control", "no-store");
            context.next();
        });
        router.errorHandler(400, context -> new Request(context).reply(400, "the request's address cannot be read"));
        router.errorHandler(404, context -> refuse(new Request(context), Refusal.notFound()));
        router.errorHandler(
                405, context -> refuse(new Request(context), new Refusal(404, "that is not possible here")));
        return router;
    }

    private HttpServer listenOrClose(@Nullable Integer port, int usualPort) throws IOException {
        try {
            try {
                return listen(Objects.requireNonNullElse(port, usualPort));
            } catch (BindException e) {
                if (port != null) {
                    throw e;
                }
                return listen(0);
            }
        } catch (IOException | IllegalArgumentException e) {
            close();
            throw e;
        }
    }

    private HttpServer listen(int port) throws IOException {
        HttpServerOptions options = new HttpServerOptions()
                .setHttp2ClearTextEnabled(false)
                .setHandle100ContinueAutomatically(true)
                .setMaxHeaderSize(64 << 10)
                .setIdleTimeout(IDLE_SECONDS);
        try {
            return vertx.createHttpServer(options)
                    .requestHandler(router)
                    .listen(SocketAddress.inetSocketAddress(new InetSocketAddress(address, port)))
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        }
    }

    /** Adds routes behind those that it has. */
    public void serve(Guard guard, List<Route> routes) {
        for (Route route : routes) {
            io.vertx.ext.web.Route entry = router.routeWithRegex(route.path());
            route.methods().forEach(method -> entry.method(HttpMethod.valueOf(method)));
            entry.handler(context -> receive(context, guard, route));
        }
    }

    /** This runs on the event loop, so a slow or a refused caller takes no thread. */
    private void receive(RoutingContext context, Guard guard, Route route) {
        Request request = new Request(context);
        try {
            guard.admit(request, route.right()).ifPresent(request::admit);
        } catch (Refusal refusal) {
            refuse(request, refusal);
            return;
        }
        HttpServerRequest incoming = context.request();
        incoming.handler(chunk -> {
            if (request.body().length() + chunk.length() > route.mostBytes()) {
                incoming.handler(null).endHandler(null);
                request.reply(413, "the request is larger than the limit of " + (route.mostBytes() >> 10) + " KiB");
            } else {
                request.body().appendBuffer(chunk);
            }
        });
        incoming.endHandler(end -> {
            try {
                threads.execute(() -> answer(request, route));
            } catch (RejectedExecutionException e) {
                request.reply(503, "the server is busy; try again in a moment");
            }
        });
        incoming.resume();
    }

    private static void answer(Request request, Route route) {
        try {
            route.handler().handle(request);
        } catch (Refusal refusal) {
            refuse(request, refusal);
        } catch (BadInput | IllegalArgumentException e) {
            request.reply(400, Conversions.reason(e));
        } catch (IOException | RuntimeException e) {
            request.reply(500, "that failed: " + Conversions.reason(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            request.hangUpIfUnanswered();
        }
    }

    private static void refuse(Request request, Refusal refusal) {
        request.reply(refusal.status(), Conversions.reason(refusal));
    }

    public URI uri() {
        String name = address.isAnyLocalAddress()
                ? "127.0.0.1"
                : address instanceof Inet6Address
                        ? (address.isLoopbackAddress() ? "[::1]" : "[" + address.getHostAddress() + "]")
                        : address.getHostAddress();
        return URI.create("http://" + name + ":" + server.actualPort() + "/");
    }

    /** The port is free once this returns. */
    @Override
    public void close() {
        threads.shutdownNow();
        vertx.close()
                .toCompletionStage()
                .toCompletableFuture()
                .completeOnTimeout(null, CLOSING_SECONDS, TimeUnit.SECONDS)
                .exceptionally(failure -> null)
                .join();
    }
}
