package dev.rowan.bt;

import dev.rowan.internal.value.Conversions;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The type of a port: its name in messages and editors, and how literals and other values become one.
 *
 * <p>Checkpoints store values as JSON, so the class should be one that Jackson can write and read, such as a record.
 */
public final class ValueType<T> {
    public static final ValueType<Object> ANY = new ValueType<>("any", Object.class, value -> value);
    public static final ValueType<String> TEXT = new ValueType<>("text", String.class, Conversions::toText);
    public static final ValueType<Integer> INTEGER = new ValueType<>("integer", Integer.class, Conversions::toInteger);
    public static final ValueType<Double> NUMBER = new ValueType<>("number", Double.class, Conversions::toNumber);
    public static final ValueType<Boolean> BOOLEAN = new ValueType<>("boolean", Boolean.class, Conversions::toBoolean);

    private final String name;
    private final Class<?> javaType;
    private final Function<Object, T> converter;
    private final List<String> choices;

    private ValueType(String name, Class<?> javaType, Function<Object, T> converter) {
        this(name, javaType, converter, List.of());
    }

    private ValueType(String name, Class<?> javaType, Function<Object, T> converter, List<String> choices) {
        this.name = name;
        this.javaType = javaType;
        this.converter = converter;
        this.choices = choices;
    }

    /**
     * A type of your own.
     *
     * @param parser reads a literal, and throws {@link IllegalArgumentException} to say what is wrong with it
     */
    public static <T> ValueType<T> of(String name, Class<T> javaType, Function<String, T> parser) {
        return new ValueType<>(name, javaType, value -> {
            if (javaType.isInstance(value)) {
                return javaType.cast(value);
            }
            return value instanceof String text ? parser.apply(text) : Conversions.toObject(value, javaType, name);
        });
    }

    /** A type that only passes through the blackboard, and has no literals. */
    public static <T> ValueType<T> of(String name, Class<T> javaType) {
        return of(name, javaType, text -> {
            throw new IllegalArgumentException("a " + name
                    + " cannot be written as text; name a blackboard entry in braces, as in {" + text + "}");
        });
    }

    /** Text that must be one of the given words. */
    public static ValueType<String> oneOf(String... words) {
        List<String> choices = List.of(words);
        return new ValueType<>(
                String.join("|", words), String.class, value -> Conversions.toChoice(value, choices), choices);
    }

    /** A list. Its literal separates the elements with semicolons. */
    public static <E> ValueType<List<E>> listOf(ValueType<E> element) {
        return new ValueType<>("list of " + element.name, List.class, value -> Conversions.toList(value).stream()
                .map(element::convert)
                .toList());
    }

    /** This type, narrowed to the values that pass a test. The rule completes "must be ...". */
    public ValueType<T> where(Predicate<T> test, String rule) {
        return new ValueType<>(
                name,
                javaType,
                value -> {
                    T converted = convert(value);
                    if (!test.test(converted)) {
                        throw new IllegalArgumentException("'" + value + "' must be " + rule);
                    }
                    return converted;
                },
                choices);
    }

    /**
     * Converts a literal, a blackboard value, or a map or list read from JSON.
     *
     * @throws IllegalArgumentException with the reason, if the value does not fit
     */
    public T convert(Object value) {
        return converter.apply(value);
    }

    public String name() {
        return name;
    }

    public Class<?> javaType() {
        return javaType;
    }

    /** The allowed words, or nothing if the type is not a choice. */
    public List<String> choices() {
        return choices;
    }

    @Override
    public String toString() {
        return name;
    }
}
