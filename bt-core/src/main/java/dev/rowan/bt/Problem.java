package dev.rowan.bt;

import java.util.Locale;

/**
 * Something wrong at one place in a file. Lines and columns count from 1.
 *
 * @param excerpt the source line
 */
public record Problem(String file, int line, int column, Severity severity, String message, String excerpt) {
    /** An error stops a mission from loading, and a warning does not. */
    public enum Severity {
        ERROR,
        WARNING
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    @Override
    public String toString() {
        return file + ":" + line + ":" + column + ": " + severity.name().toLowerCase(Locale.ROOT) + ": " + message;
    }
}
