package dev.rowan.internal.verify;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a proof needs to know of types. */
final class Kinds {
    private Kinds() {}

    static boolean isNumber(ValueType<?> type) {
        return Number.class.isAssignableFrom(type.javaType());
    }

    /** All its values, if they are few. */
    static Optional<List<Object>> valuesOf(ValueType<?> type) {
        List<Object> words = type.javaType() == Boolean.class ? List.of(true, false) : List.copyOf(type.choices());
        return Optional.of(words).filter(all -> !all.isEmpty()).map(all -> all.stream()
                .filter(word -> converts(word, type))
                .<Object>map(type::convert)
                .distinct()
                .toList());
    }

    static boolean isFinite(ValueType<?> type) {
        return type.javaType() == Boolean.class || !type.choices().isEmpty();
    }

    /** What stands for a value of a node's own class, which is only passed along. */
    static Object tokenOf(ValueType<?> type) {
        return Map.of("some", type.name());
    }

    static boolean converts(Object value, ValueType<?> type) {
        try {
            return value.equals(tokenOf(type)) || type.convert(value) != null;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    /** Whether a port of this type is sure to take what is there. */
    static boolean fits(Value value, ValueType<?> type) {
        Open open = Open.in(value);
        Object content = value.get();
        return open != null ? type.accepts(open.type()) : content == null || converts(content, type);
    }

    /** Whether what is there is among the values that an output of this type may be given. */
    static boolean isAmong(Value value, ValueType<?> type) {
        Open open = Open.in(value);
        if (open != null) {
            return open.type().equals(type)
                    || (type.equals(ValueType.ANY) && !open.isParameter())
                    || (type.javaType() == open.type().javaType() && type.accepts(open.type()));
        }
        Object content = value.get();
        if (content == null || content.equals(tokenOf(type))) {
            return true;
        }
        if (value.isStructured() || (value.isNumber() && value.text() != null) || !converts(content, type)) {
            return false;
        }
        Value converted = new Value();
        converted.set(type.convert(content));
        return converted.form().equals(value.form());
    }
}
