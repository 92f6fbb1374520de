package dev.rowan.internal.web;

import java.util.Optional;
import java.util.function.Function;

/** Decides who may use a route. Every request passes here before its body is read. */
public final class Guard {
    private final Logins logins;
    private final Optional<Refusal> proxied;
    private final Refusal elsewhere;
    private final Refusal unknown;
    private final Function<Request, Optional<Account>> finder;

    private Guard(
            Logins logins,
            Function<Request, Optional<Account>> finder,
            Optional<Refusal> proxied,
            Refusal elsewhere,
            Refusal unknown) {
        this.logins = logins;
        this.finder = finder;
        this.proxied = proxied;
        this.elsewhere = elsewhere;
        this.unknown = unknown;
    }

    /**
     * For a page with a login form. Such a page is often put behind a proxy, which would open it to all if it had no logins.
     *
     * @param elsewhere what to tell someone on another machine while there are no logins
     */
    public static Guard withForm(Logins logins, String elsewhere) {
        Refusal refusal = new Refusal(403, elsewhere);
        return new Guard(logins, logins::sessionOf, Optional.of(refusal), refusal, new Refusal(401, "log in first"));
    }

    /** For a page that is given its token in its address. */
    public static Guard withTokenInAddress(Logins logins) {
        return new Guard(
                logins,
                logins::tokenOf,
                Optional.empty(),
                new Refusal(403, "open this page as localhost or 127.0.0.1"),
                new Refusal(403, "this page needs its token; add ?token=... to the address"));
    }

    /** Gives the caller's account if the route needs one, or throws a {@link Refusal}. */
    Optional<Account> admit(Request request, Right right) {
        if (right == Right.ANYONE) {
            return Optional.empty();
        }
        if (!logins.exist()) {
            keepToThisMachine(request);
        }
        if (request.changesSomething() && !request.isSameOrigin()) {
            throw new Refusal(403, "a change takes a POST whose Origin header names this server");
        }
        if (right == Right.VISITOR) {
            return Optional.empty();
        }
        return Optional.of(logins.exist() ? finder.apply(request).orElseThrow(() -> unknown) : Account.UNNAMED);
    }

    /** A site that points its own name at this machine would otherwise pass as the page itself. */
    private void keepToThisMachine(Request request) {
        if (!Request.isLoopback(request.header("Host"))) {
            throw elsewhere;
        }
        if (proxied.isPresent() && request.cameThroughAProxy()) {
            throw proxied.get();
        }
    }
}
