package dev.rowan.internal.web;

/** Ends a request with an HTTP status, and a sentence for whoever asked. */
public final class Refusal extends RuntimeException {
    private final int status;

    public Refusal(int status, String sentence) {
        super(sentence, null, false, false);
        this.status = status;
    }

    public static Refusal notFound() {
        return new Refusal(404, "there is nothing at this address");
    }

    int status() {
        return status;
    }
}
