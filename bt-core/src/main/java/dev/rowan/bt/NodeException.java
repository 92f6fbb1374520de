package dev.rowan.bt;

/** A node threw. The message names the file, the line and the node's path from the root. */
public final class NodeException extends RuntimeException {
    public NodeException(String message, Throwable cause) {
        super(message, cause);
    }
}
