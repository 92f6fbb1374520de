package dev.rowan.internal.web;

import dev.rowan.internal.run.Journal;
import dev.rowan.internal.text.BadInput;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Who may log in. A session is a cookie signed with its password, so it holds at every server that has that, and ends when that changes. */
public final class Logins {
    private static final String SESSION_COOKIE = "rowan_carer";
    private static final String TOKEN_COOKIE = "rowan_token";
    private static final Pattern SESSION_PARTS =
            Pattern.compile("(?<until>\\d{1,15})\\.(?<salt>\\w{16}_)?\\w+(\\.(?<name>([0-9a-f]{2}){1,400}+))?");
    private static final int LONGEST_NAME = 60;
    private static final Duration SESSION = Duration.ofDays(90);
    private static final int SHORTEST_TOKEN = 16;

    /** What the shared password's sessions are signed as. */
    private static final String SHARED = "A carer";

    /** An account, and the password that opens it. */
    public record Login(Account account, String password) {
        @Override
        public String toString() {
            return account.toString();
        }
    }

    private final @Nullable String token;
    private final Guesses guesses;
    private final Set<String> ended = ConcurrentHashMap.newKeySet();
    private volatile List<Login> logins = List.of();

    /** The token is a password for everything, which goes with any name. Wrong passwords are told to the journal. */
    public Logins(List<Login> listed, @Nullable String token, Journal journal) {
        if (token != null && token.length() < SHORTEST_TOKEN) {
            throw new BadInput("ROWAN_WEB_TOKEN is too short; set it to " + tokenRule());
        }
        this.token = token;
        guesses = new Guesses(journal);
        replace(listed);
    }

    /** The sessions of a login that is gone end with it. */
    public void replace(List<Login> listed) {
        logins = Stream.concat(
                        listed.stream(), Stream.ofNullable(token).map(secret -> new Login(Account.UNNAMED, secret)))
                .toList();
    }

    /** Digests of the sessions that have been logged out, for other servers and the next start. */
    public Set<String> ended() {
        return Set.copyOf(ended);
    }

    public void end(Set<String> digests) {
        ended.addAll(digests);
    }

    private static String digestOf(String cookie) {
        return UUID.nameUUIDFromBytes(cookie.getBytes(StandardCharsets.UTF_8)).toString();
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
                || ended.contains(digestOf(cookie))
                || Long.parseLong(parts.group("until")) <= Instant.now().getEpochSecond()) {
            return bearerOf(request);
        }
        String given = new String(
                HexFormat.of().parseHex(Objects.requireNonNullElse(parts.group("name"), "")), StandardCharsets.UTF_8);
        return bearerOf(request).or(() -> logins.stream()
                .filter(login -> isSame(
                        cookie,
                        signed(
                                login,
                                parts.group("until"),
                                Objects.requireNonNullElse(parts.group("salt"), ""),
                                given)))
                .map(login -> given.isEmpty()
                        ? login.account()
                        : new Account(given, login.account().scope()))
                .findFirst());
    }

    /** Sets the cookie if the password is right. */
    public boolean logIn(Request request, String name, String password) {
        List<Login> named = logins.stream()
                .filter(login -> login.account().name().isEmpty()
                        || login.account().name().equalsIgnoreCase(name.strip()))
                .toList();
        Optional<Login> found = guesses.attempt(
                request.caller(), named.isEmpty() ? "" : named.get(0).account().name(), () -> named.stream()
                        .filter(login -> isSame(password.strip(), login.password()))
                        .findFirst());
        String salt = HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits()) + "_";
        String until = String.valueOf(Instant.now().plus(SESSION).getEpochSecond());
        found.ifPresent(login -> setSession(request, signed(login, until, salt, givenName(login, name)), SESSION));
        return found.isPresent();
    }

    public void logOut(Request request) {
        ended.add(digestOf(request.cookie(SESSION_COOKIE)));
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

    /** The salt tells one session from another of the same login. */
    private static String signed(Login login, String until, String salt, String given) {
        String tail = given.isEmpty() ? "" : "." + HexFormat.of().formatHex(given.getBytes(StandardCharsets.UTF_8));
        String name =
                (login.account().name().isEmpty() ? SHARED : login.account().name()) + tail;
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(login.password().getBytes(StandardCharsets.UTF_8), mac.getAlgorithm()));
            return until + "." + salt
                    + HexFormat.of()
                            .formatHex(mac.doFinal((salt + until + " " + name).getBytes(StandardCharsets.UTF_8)))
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
