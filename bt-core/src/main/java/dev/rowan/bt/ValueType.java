package dev.rowan.bt;

import dev.rowan.internal.value.Conversions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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
    private @Nullable ValueType<?> element;
    private @Nullable ValueType<T> wider;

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
     * @param parser reads a literal that does not start with {@code json:}, and throws {@link IllegalArgumentException} to say what is wrong with it
     */
    public static <T> ValueType<T> of(String name, Class<T> javaType, Function<String, T> parser) {
        return new ValueType<>(name, javaType, value -> {
            if (javaType.isInstance(value)) {
                return javaType.cast(value);
            }
            if (!(value instanceof String text)) {
                return Conversions.toObject(value, javaType, name);
            }
            return text.startsWith(Conversions.JSON)
                    ? Conversions.toDeclaredObject(text, javaType, name)
                    : parser.apply(text);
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

    /** A whole number that may be written as its name, as a member of a C++ enum is. */
    public static ValueType<Integer> numbered(String name, Map<String, Integer> members) {
        List<String> names = List.copyOf(members.keySet());
        Map<String, Integer> numbers = Map.copyOf(members);
        return new ValueType<>(
                name,
                Integer.class,
                value -> {
                    String word = Conversions.toText(value);
                    return numbers.values().stream()
                            .filter(number -> number.toString().equals(word))
                            .findFirst()
                            .orElseGet(() -> Objects.requireNonNull(numbers.get(Conversions.toChoice(word, names))));
                },
                names);
    }

    /** A list. Its literal separates the elements with semicolons, or is {@code json:[...]}. */
    public static <E> ValueType<List<E>> listOf(ValueType<E> element) {
        ValueType<List<E>> list = new ValueType<>("list of " + element.name, List.class, value -> {
            boolean spelled = element.equals(ANY) && value instanceof String text && !text.startsWith(Conversions.JSON);
            return Conversions.toList(value).stream()
                    .map(item -> element.convert(spelled ? Conversions.guess(item.toString()) : item))
                    .toList();
        });
        list.element = element;
        return list;
    }

    /** This type, narrowed to the values that pass a test. The rule completes "must be ...". */
    public ValueType<T> where(Predicate<T> test, String rule) {
        ValueType<T> narrowed = new ValueType<>(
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
        narrowed.wider = this;
        return narrowed;
    }

    /** Whether every value of another type is known to convert to this one. */
    public boolean accepts(ValueType<?> other) {
        if (equals(other) || equals(ANY) || equals(TEXT)) {
            return true;
        }
        if (!other.choices.isEmpty()) {
            return other.choices.stream()
                    .filter(other::converts)
                    .map(other::convert)
                    .allMatch(this::converts);
        }
        if (other.wider != null) {
            return accepts(other.wider);
        }
        if (element != null && other.element != null) {
            return element.accepts(other.element);
        }
        if (other.equals(BOOLEAN)) {
            return converts(true) && converts(false);
        }
        if (other.equals(INTEGER) || other.equals(NUMBER)) {
            return equals(NUMBER) || equals(BOOLEAN);
        }
        return wider == null
                && javaType == other.javaType
                && !javaType.getName().startsWith("java.");
    }

    private boolean converts(Object value) {
        try {
            convert(value);
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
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
