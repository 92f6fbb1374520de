package dev.rowan.internal.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Something a user gave cannot be used. The message is one line with the cause and a way out. */
public final class BadInput extends RuntimeException {
    public BadInput(String message) {
        super(message);
    }

    public BadInput(String message, Throwable cause) {
        super(message, cause);
    }

    /** Says in plain words why a file could not be read or written. */
    public static BadInput of(Path file, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file; check the path";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied; check the file's owner and mode";
        } else {
            reason = cause.getMessage() + "; check the path";
        }
        return new BadInput(file + ": " + reason, cause);
    }
}
