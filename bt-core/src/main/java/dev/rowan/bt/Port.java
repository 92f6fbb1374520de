package dev.rowan.bt;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One attribute of a node, declared once beside the node's code. Immutable. */
public final class Port<T> {
    /** Which way values flow between the blackboard and the node. */
    public enum Direction {
        INPUT,
        OUTPUT,
        INOUT
    }

    private final String name;
    private final Direction direction;
    private final ValueType<T> type;
    private final String help;
    private final @Nullable String defaultText;
    private final boolean required;

    private Port(
            String name,
            Direction direction,
            ValueType<T> type,
            String help,
            @Nullable String defaultText,
            boolean required) {
        this.name = name;
        this.direction = direction;
        this.type = type;
        this.help = help;
        this.defaultText = defaultText;
        this.required = required;
    }

    /** A port that the node reads. Missions must set it, unless it is made optional or given a default. */
    public static <T> Port<T> input(String name, ValueType<T> type, String help) {
        return new Port<>(name, Direction.INPUT, type, help, null, true);
    }

    /** A port that the node writes. Missions may leave it out. */
    public static <T> Port<T> output(String name, ValueType<T> type, String help) {
        return new Port<>(name, Direction.OUTPUT, type, help, null, false);
    }

    /** A port that the node reads and writes. */
    public static <T> Port<T> inout(String name, ValueType<T> type, String help) {
        return new Port<>(name, Direction.INOUT, type, help, null, true);
    }

    /** This port with a default, written as it would be in XML: a literal or a key in braces. */
    public Port<T> orElse(String text) {
        return new Port<>(name, direction, type, help, text, false);
    }

    /** This port, which missions may leave out. Read it with {@link Input#find}. */
    public Port<T> optional() {
        return new Port<>(name, direction, type, help, defaultText, false);
    }

    public String name() {
        return name;
    }

    public Direction direction() {
        return direction;
    }

    public ValueType<T> type() {
        return type;
    }

    public String help() {
        return help;
    }

    public Optional<String> defaultText() {
        return Optional.ofNullable(defaultText);
    }

    public boolean isRequired() {
        return required;
    }
}
