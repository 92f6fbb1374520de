package dev.rowan.internal.value;

import dev.rowan.bt.ValueType;

/** Port types that several nodes share. */
public final class PortTypes {
    /** The name of an entry, with or without braces. */
    public static final ValueType<String> KEY = ValueType.of("entry", String.class, text -> text);

    public static final ValueType<String> STATUS = ValueType.oneOf("SUCCESS", "FAILURE", "RUNNING", "SKIPPED");
    public static final ValueType<Integer> MILLISECONDS =
            ValueType.INTEGER.where(millis -> millis >= 0, "zero or more");
    public static final ValueType<Double> POSITIVE = ValueType.NUMBER.where(number -> number > 0, "more than zero");

    public static final ValueType<Double> SHARE =
            ValueType.NUMBER.where(number -> number >= 0 && number <= 1, "from 0 to 1");

    private PortTypes() {}
}
