package dev.rowan.internal.web;

import dev.rowan.internal.text.BadInput;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Who may log in. A session is a cookie signed with its password, so it holds at every server that has that, and ends when that changes. */
public final class Logins {
    private static final String SESSION_COOKIE = "rowan_carer";
    private static final String TOKEN_COOKIE = "rowan_token";
    private static final Pattern SESSION_PARTS =
            Pattern.compile("(?<until>\\d{1,15})\\.\\w+(\\.(?<name>([0-9a-f]{2}){1,400}+))?");
    private static final int LONGEST_NAME = 60;
    private static final Duration SESSION = Duration.ofDays(90);
    private static final int SHORTEST_TOKEN = 16;
    private static final long PENALTY_MILLIS = 500;

    /** What the shared password's sessions are signed as. */
    private static final String SHARED = "A carer";

    /** An account, and the password that opens it. */
    public record Login(Account account, String password) {
        @Override
        public String toString() {
            return account.toString();
        }
    }

    private final List<Login> logins = new ArrayList<>();
    private final @Nullable String token;
    private final Semaphore guesses = new Semaphore(4);

    /** The token is a password for everything, which goes with any name. */
    public Logins(List<Login> listed, @Nullable String token) {
        if (token != null && token.length() < SHORTEST_TOKEN) {
            throw new BadInput("ROWAN_WEB_TOKEN is too short; set it to " + tokenRule());
        }
        this.token = token;
        logins.addAll(listed);
        Optional.ofNullable(token).ifPresent(secret -> logins.add(new Login(Account.UNNAMED, secret)));
    }

    /** What a token must be, for an error's advice. */
    public static String tokenRule() {
        return "a secret of at least " + SHORTEST_TOKEN + " characters";
    }

    public boolean exist() {
        return !logins.isEmpty();
    }

    private Optional<Account> bearerOf(Request request) {
        return Optional.of(Account.UNNAMED)
                .filter(any -> token != null && isSame(request.header("Authorization"), "Bearer " + token));
    }

    /** A token in the address is moved into a cookie, which later requests then carry. */
    Optional<Account> tokenOf(Request request) {
        if (token == null) {
            return Optional.empty();
        }
        String encoded = URLEncoder.encode(token, StandardCharsets.UTF_8);
        if (isSame(request.rawQuery(), "token=" + encoded) || isSame(request.rawQuery(), "token=" + token)) {
            request.setHeader("Set-Cookie", TOKEN_COOKIE + "=" + encoded + "; Path=/; HttpOnly; SameSite=Strict");
            return Optional.of(Account.UNNAMED);
        }
        return isSame(request.cookie(TOKEN_COOKIE), encoded) ? Optional.of(Account.UNNAMED) : bearerOf(request);
    }

    Optional<Account> sessionOf(Request request) {
        String cookie = request.cookie(SESSION_COOKIE);
        Matcher parts = SESSION_PARTS.matcher(cookie);
        if (!parts.matches()
                || Long.parseLong(parts.group("until")) <= Instant.now().getEpochSecond()) {
            return bearerOf(request);
        }
        String given = new String(
                HexFormat.of().parseHex(Objects.requireNonNullElse(parts.group("name"), "")), StandardCharsets.UTF_8);
        return bearerOf(request).or(() -> logins.stream()
                .filter(login -> isSame(cookie, signed(login, parts.group("until"), given)))
                .map(login -> given.isEmpty()
                        ? login.account()
                        : new Account(given, login.account().scope()))
                .findFirst());
    }

    /** Sets the cookie if the password is right. Guessing is slow, and cannot use up the server's threads. */
    public boolean logIn(Request request, String name, String password) {
        if (!guesses.tryAcquire()) {
            return false;
        }
        try {
            Optional<Login> found = logins.stream()
                    .filter(login -> isSame(password.strip(), login.password())
                            && (login.account().name().isEmpty()
                                    || login.account().name().equalsIgnoreCase(name.strip())))
                    .findFirst();
            found.ifPresentOrElse(
                    login -> setSession(
                            request,
                            signed(
                                    login,
                                    String.valueOf(Instant.now().plus(SESSION).getEpochSecond()),
                                    givenName(login, name)),
                            SESSION),
                    () -> LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PENALTY_MILLIS)));
            return found.isPresent();
        } finally {
            guesses.release();
        }
    }

    public void logOut(Request request) {
        setSession(request, "", Duration.ZERO);
    }

    private static void setSession(Request request, String value, Duration lasts) {
        request.setHeader(
                "Set-Cookie",
                SESSION_COOKIE + "=" + value + "; Path=/; HttpOnly; SameSite=Strict; Max-Age=" + lasts.toSeconds()
                        + (request.header("Origin").startsWith("https:") ? "; Secure" : ""));
    }

    /** Whoever logs in with the shared password is known by the name that they gave. */
    private static String givenName(Login login, String name) {
        return login.account().name().isEmpty()
                ? name.strip().substring(0, Math.min(name.strip().length(), LONGEST_NAME))
                : "";
    }

    private static String signed(Login login, String until, String given) {
        String tail = given.isEmpty() ? "" : "." + HexFormat.of().formatHex(given.getBytes(StandardCharsets.UTF_8));
        String name =
                (login.account().name().isEmpty() ? SHARED : login.account().name()) + tail;
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(login.password().getBytes(StandardCharsets.UTF_8), mac.getAlgorithm()));
            return until + "."
                    + HexFormat.of().formatHex(mac.doFinal((until + " " + name).getBytes(StandardCharsets.UTF_8)))
                    + tail;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java has this algorithm", e);
        }
    }

    /** Takes the same time wherever they differ. */
    private static boolean isSame(String given, String secret) {
        return MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
    }
}
