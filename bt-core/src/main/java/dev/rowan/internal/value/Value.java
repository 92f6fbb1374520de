package dev.rowan.internal.value;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A mutable cell that holds a number without boxing it, so that scripts allocate nothing.
 *
 * <p>A number may keep its original form beside it: the boolean it stands for, or the literal's spelling. That is
 * how {@code 007}, passed to a subtree, is 7 for a script and "007" for a text port.
 */
public class Value {
    /** Kept in the number, which a value that is not numeric has no other use for. */
    private static final double STRUCTURED = 1;

    private boolean numeric;
    private double number;
    private @Nullable Object object;

    public final boolean isEmpty() {
        return !numeric && object == null;
    }

    public final boolean isNumber() {
        return numeric;
    }

    /** The number, if {@link #isNumber}. */
    public final double number() {
        return number;
    }

    /** The text, if the value is text or a literal that was spelled out. */
    public final @Nullable String text() {
        return object instanceof String text ? text : null;
    }

    /** The value as an object, or null if it is empty. */
    public final @Nullable Object get() {
        return object == null && numeric ? Conversions.box(number) : object;
    }

    /** Whether it is a literal that spells JSON. */
    public final boolean isStructured() {
        return !numeric && number == STRUCTURED;
    }

    /** The value for a reader of any type: a literal that spells a number or JSON is that. */
    public final @Nullable Object plain() {
        if (isStructured()) {
            return Conversions.unjson(Objects.requireNonNull(object));
        }
        return numeric && object instanceof String text ? Conversions.guess(text) : get();
    }

    /** Something that is equal for equal values. */
    public final Object form() {
        return numeric || number != 0 || object == null
                ? Arrays.asList(numeric, number, object instanceof Long whole && whole == (long) number ? null : object)
                : object;
    }

    public final void setNumber(double value) {
        store(true, value, null);
    }

    public final void setBoolean(boolean value) {
        store(true, value ? 1 : 0, value);
    }

    public final void set(Object value) {
        if (value instanceof Boolean flag) {
            setBoolean(flag);
        } else if (value instanceof Number boxed) {
            store(true, boxed.doubleValue(), boxed instanceof Long ? boxed : null);
        } else {
            store(false, 0, value);
        }
    }

    /** Stores text whose type is left to whoever reads it. */
    public final void setLiteral(String text) {
        Object meaning = Conversions.guess(text);
        boolean isNumber = !(meaning instanceof String);
        store(isNumber, isNumber ? Conversions.toNumber(meaning) : spellsJson(text) ? STRUCTURED : 0, text);
    }

    private static boolean spellsJson(String text) {
        try {
            return !Conversions.unjson(text).equals(text);
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    public final void copy(Value other) {
        store(other.numeric, other.number, other.object);
    }

    public final void clear() {
        store(false, 0, null);
    }

    @SuppressWarnings("ReferenceEquality") // skips the write barrier when the object is the same
    private void store(boolean isNumber, double newNumber, @Nullable Object newObject) {
        numeric = isNumber;
        number = newNumber;
        if (object != newObject) {
            object = newObject;
        }
        written();
    }

    void written() {}

    @Override
    public final String toString() {
        Object value = get();
        return value == null ? "nothing" : Conversions.toText(value);
    }
}
