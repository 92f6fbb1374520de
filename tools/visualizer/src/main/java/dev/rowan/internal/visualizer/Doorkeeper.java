package dev.rowan.internal.visualizer;

import com.sun.net.httpserver.HttpExchange;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may see the page, and who may change anything through it. */
final class Doorkeeper {
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");
    private static final String COOKIE = "rowan_token";

    private final @Nullable String token;

    Doorkeeper(@Nullable String token) {
        this.token = token;
    }

    /** Why a request is refused, if it is. */
    Optional<String> objection(HttpExchange exchange) {
        String host = header(exchange, "Host");
        // Without a token, a site that points its own name at this machine would otherwise pass as the page itself.
        if (token == null && !LOOPBACK_HOST.matcher(host).matches()) {
            return Optional.of("open this page as localhost or 127.0.0.1");
        }
        if (token != null && !hasToken(exchange, token)) {
            return Optional.of("this page needs its token; add ?token=... to the address");
        }
        String origin = header(exchange, "Origin");
        boolean changes = !exchange.getRequestMethod().equals("GET");
        if (changes && !origin.equalsIgnoreCase("http://" + host) && !origin.equalsIgnoreCase("https://" + host)) {
            return Optional.of("the Origin header must name this server");
        }
        return Optional.empty();
    }

    /** A token in the address is moved into a cookie, which later requests then carry. */
    private static boolean hasToken(HttpExchange exchange, String token) {
        String encoded = URLEncoder.encode(token, StandardCharsets.UTF_8);
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
        if (isSame(query, "token=" + encoded) || isSame(query, "token=" + token)) {
            exchange.getResponseHeaders()
                    .add("Set-Cookie", COOKIE + "=" + encoded + "; Path=/; HttpOnly; SameSite=Strict");
            return true;
        }
        return isSame(header(exchange, "Authorization"), "Bearer " + token)
                || Arrays.stream(header(exchange, "Cookie").split(";", -1))
                        .anyMatch(cookie -> isSame(cookie.strip(), COOKIE + "=" + encoded));
    }

    private static boolean isSame(String given, String secret) {
        return MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
    }

    private static String header(HttpExchange exchange, String name) {
        return Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst(name), "");
    }
}
