package dev.rowan.internal.verify;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.script.OpenScript;
import dev.rowan.internal.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands in an entry for a value from outside that is not settled: any value of a type.
 *
 * @param isParameter whether it was given at the start, and so is no choice that a run can still make
 */
record Open(ValueType<?> type, boolean mayBeEmpty, boolean isParameter) implements OpenScript.Unknown {
    static Open of(ValueType<?> type) {
        return new Open(type, false, false);
    }

    static @Nullable Open in(Value value) {
        return !value.isNumber() && value.get() instanceof Open open ? open : null;
    }

    Open filled() {
        return new Open(type, false, isParameter);
    }

    boolean isNumber() {
        return Kinds.isNumber(type) || type.javaType() == Boolean.class;
    }

    boolean mayBeNumber() {
        return isNumber() || type.javaType() == Object.class;
    }

    @Override
    public List<Object> witnesses() {
        if (isNumber()) {
            return type.javaType() == Integer.class ? List.of(0) : List.of(0, 0.5);
        }
        if (type.javaType() == String.class) {
            return List.of("1", "some text");
        }
        return type.javaType() == Object.class ? List.of(0, 0.5, "1", "some text", List.of()) : List.of(List.of());
    }
}
