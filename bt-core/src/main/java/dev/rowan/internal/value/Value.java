package dev.rowan.internal.value;

import org.jspecify.annotations.Nullable;

/**
 * A mutable cell that holds a number without boxing it, so that scripts allocate nothing.
 *
 * <p>A number may keep its original form beside it: the boolean it stands for, or the literal's spelling. That is
 * how {@code 007}, passed to a subtree, is 7 for a script and "007" for a text port.
 */
public class Value {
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

    /** The value as a script sees it: a literal that spells a number is that number. */
    public final @Nullable Object plain() {
        return numeric && object instanceof String text ? Conversions.guess(text) : get();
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
        store(isNumber, isNumber ? Conversions.toNumber(meaning) : 0, text);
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
