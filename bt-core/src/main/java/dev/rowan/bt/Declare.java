package dev.rowan.bt;

import dev.rowan.internal.socket.Socket;

/**
 * Declares a node's ports and services in the fields that hold them, for a type that is made by {@link NodeType#of}. Rowan
 * constructs the node once to read these, and then its ports have no values and its services are null. So store what they give, and use it from the first tick on.
 */
public final class Declare {
    private Declare() {}

    /** A port that missions must set. */
    public static <T> Input<T> input(String name, ValueType<T> type, String help) {
        return input(Port.input(name, type, help));
    }

    /** A port with a default, written as it would be in XML. */
    public static <T> Input<T> input(String name, ValueType<T> type, String byDefault, String help) {
        return input(Port.input(name, type, help).orElse(byDefault));
    }

    /** A port that missions may leave out. Read it with {@link Input#find}. */
    public static <T> Input<T> optional(String name, ValueType<T> type, String help) {
        return input(Port.input(name, type, help).optional());
    }

    /** Any port, such as one that several nodes share. */
    public static <T> Input<T> input(Port<T> port) {
        return Socket.current().input(port);
    }

    /** A port that is written when the node succeeds. */
    public static <T> Output<T> output(String name, ValueType<T> type, String help) {
        return output(Port.output(name, type, help));
    }

    public static <T> Output<T> output(String name, ValueType<T> type, Port.Writing when, String help) {
        return output(Port.output(name, type, help).written(when));
    }

    public static <T> Output<T> output(Port<T> port) {
        return Socket.current().output(port);
    }

    /** A service. A mission is refused before it starts if it is missing. */
    public static <S> S needs(Class<S> service) {
        return Socket.current().needed(service);
    }

    /** The tree's clock. */
    public static Clock clock() {
        return Socket.current().service(Clock.class);
    }

    /** A new timer, which checkpoints keep. */
    public static Countdown countdown() {
        return Socket.current().countdown();
    }
}
