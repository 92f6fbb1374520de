package dev.rowan.internal.web;

/** What a route asks of its caller. The {@link Guard} checks it. */
public enum Right {
    /** Nothing: it shows nothing private, or its address holds a secret of its own. */
    ANYONE,
    /** To be somewhere from which the page may be used. The login form needs no more. */
    VISITOR,
    /** To have logged in, if there are any logins. */
    LOGIN
}
