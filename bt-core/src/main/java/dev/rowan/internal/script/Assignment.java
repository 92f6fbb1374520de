package dev.rowan.internal.script;

import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;

/** {@code :=} creates an entry, {@code =} changes one, and {@code +=} and its kin compute with it. */
public final class Assignment extends Expression {
    private final String operator;
    private final Entry target;
    private final Expression source;

    Assignment(String operator, Entry target, Expression source) {
        this.operator = operator;
        this.target = target;
        this.source = source;
    }

    @Override
    public Value evaluate() {
        char symbol = operator.charAt(0);
        if (symbol == '=' && !target.exists()) {
            throw missing(target);
        }
        Value value = source.evaluate();
        if (symbol == ':' || symbol == '=') {
            assign(target, value);
        } else {
            Arithmetic.apply(operator, Variable.filled(target), value);
        }
        return target;
    }

    static IllegalArgumentException missing(Entry target) {
        return new IllegalArgumentException(
                "'" + target.key() + "' does not exist yet; create it with := instead of =");
    }

    /** An entry that holds a number goes on holding numbers. */
    public static void assign(Entry target, Value value) {
        if (target.isNumber() && target.text() == null && !value.isNumber()) {
            Object meaning = Conversions.guess(value.toString());
            if (meaning instanceof String) {
                throw new IllegalArgumentException(
                        "'" + target.key() + "' holds a number, so it cannot take '" + value + "'");
            }
            target.set(meaning);
        } else {
            target.copy(value);
        }
    }
}
