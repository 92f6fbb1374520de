package dev.rowan.internal.web;

import java.io.IOException;
import java.util.Set;

/**
 * A row in a server's table of routes. The first that fits a request answers it.
 *
 * @param methods none for all
 * @param path a regular expression for the whole path, whose named groups are {@linkplain Request#part its parts}
 * @param mostBytes the limit of a request's body
 */
public record Route(Set<String> methods, String path, Right right, int mostBytes, Handler handler) {
    private static final int USUAL_BYTES = 64 << 10;
    private static final String FILE = "(?<file>(?:[\\w-]+/){0,2}[\\w-]+\\.(?:html|css|js|svg))";
    private static final String PREACT = "/META-INF/resources/webjars/preact/10.27.2/dist/preact.module.js";

    /** Answers one request, on a thread that may wait. It refuses by throwing {@link Refusal}, {@link BadInput} or {@link IllegalArgumentException}. */
    public interface Handler {
        void handle(Request request) throws IOException, InterruptedException;
    }

    public static Route get(String path, Right right, Handler handler) {
        return new Route(Set.of("GET", "HEAD"), path, right, USUAL_BYTES, handler);
    }

    public static Route post(String path, Right right, Handler handler) {
        return new Route(Set.of("POST"), path, right, USUAL_BYTES, handler);
    }

    public static Route any(String path, Right right, Handler handler) {
        return new Route(Set.of(), path, right, USUAL_BYTES, handler);
    }

    /** Pages, styles and scripts whose paths start so, from a folder that is packed with a class. */
    public static Route files(String start, Right right, Class<?> owner, String folder) {
        return get(start + FILE, right, request -> request.sendAsset(owner, folder + request.part("file")));
    }

    /** The scripts that all pages share, as "shared/" beside a page whose path starts so. */
    public static Route shared(String start) {
        return get(
                start + "shared/" + FILE,
                Right.ANYONE,
                request -> request.sendAsset(
                        Route.class,
                        request.part("file").equals("preact.js") ? PREACT : "shared/" + request.part("file")));
    }

    public Route taking(int bytes) {
        return new Route(methods, path, right, bytes, handler);
    }
}
