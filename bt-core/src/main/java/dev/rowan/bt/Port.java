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

    /** When a node writes an output. Proofs rely on this. */
    public enum Writing {
        /** Whenever it succeeds. Otherwise it may write it too, but never empties it. */
        ON_SUCCESS,
        /** Whenever it succeeds. Otherwise it may empty it. */
        ON_SUCCESS_ONLY,
        /** In its first tick, whatever happens then. */
        ALWAYS,
        /** At any time, or not at all, and it may empty it. */
        MAYBE
    }

    private final String name;
    private final Direction direction;
    private final ValueType<T> type;
    private final String help;
    private final @Nullable String defaultText;
    private final boolean required;
    private Writing writing = Writing.ON_SUCCESS;
    private boolean mayBeEmpty;
    private boolean forgiving;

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
        Port<T> copy = copy(text, false);
        copy.mayBeEmpty |= text.startsWith("{@");
        return copy;
    }

    /** This port, which missions may leave out. Read it with {@link Input#find}. */
    public Port<T> optional() {
        Port<T> copy = copy(defaultText, false);
        copy.mayBeEmpty = true;
        return copy;
    }

    private Port<T> copy(@Nullable String newDefault, boolean isRequired) {
        Port<T> copy = new Port<>(name, direction, type, help, newDefault, isRequired);
        copy.writing = writing;
        copy.mayBeEmpty = mayBeEmpty;
        copy.forgiving = forgiving;
        return copy;
    }

    /** Whether the node can do without a value: if the port is optional, or its default is a fact. */
    public boolean mayBeEmpty() {
        return mayBeEmpty;
    }

    /** This output, which is written at other times than on success. */
    public Port<T> written(Writing when) {
        Port<T> copy = copy(defaultText, required);
        copy.writing = when;
        return copy;
    }

    /** This input, whose node catches the exception about a value that does not fit, and fails. Proofs rely on this. */
    public Port<T> forgiving() {
        Port<T> copy = copy(defaultText, required);
        copy.forgiving = true;
        return copy;
    }

    public boolean isForgiving() {
        return forgiving;
    }

    public Writing writing() {
        return writing;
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
