package dev.rowan.internal.script;

import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import java.util.List;

/** Comparisons, alone or chained. Numbers are equal within the precision of a float, as in BehaviorTree.CPP. */
public final class Comparison extends Expression.Test {
    public static final double TOLERANCE = 0x1p-23;

    private enum Relation {
        EQUAL,
        UNEQUAL,
        LESS,
        GREATER,
        AT_MOST,
        AT_LEAST;

        static Relation of(String symbol) {
            return switch (symbol) {
                case "==" -> EQUAL;
                case "!=" -> UNEQUAL;
                case "<" -> LESS;
                case ">" -> GREATER;
                case "<=" -> AT_MOST;
                default -> AT_LEAST;
            };
        }

        boolean holds(double a, double b) {
            if (this == EQUAL || this == UNEQUAL) {
                return areClose(a, b) == (this == EQUAL);
            }
            return this == LESS ? a < b : this == GREATER ? a > b : this == AT_MOST ? a <= b : a >= b;
        }

        boolean holds(Value a, Value b) {
            if (a.isNumber() && b.isNumber()) {
                return holds(a.number(), b.number());
            }
            String left = a.text();
            String right = b.text();
            if (left == null || right == null) {
                return holds(numberOf(a), numberOf(b));
            }
            return (this == EQUAL || this == UNEQUAL)
                    ? left.equals(right) == (this == EQUAL)
                    : holds(left.compareTo(right), 0);
        }
    }

    private final Relation[] relations;
    private final Expression[] operands;
    private final Value previous = new Value();

    private Comparison(List<String> operators, List<Expression> operands) {
        this.relations = operators.stream().map(Relation::of).toArray(Relation[]::new);
        this.operands = operands.toArray(Expression[]::new);
    }

    static Expression of(List<String> operators, List<Expression> operands) {
        if (operands.size() == 2
                && operands.get(0) instanceof Variable variable
                && operands.get(1) instanceof Constant constant) {
            return new WithConstant(Relation.of(operators.get(0)), variable.entry, constant.value);
        }
        return new Comparison(operators, operands);
    }

    /** Whether a switch's variable equals one of its cases. */
    public static boolean matches(Value variable, Value candidate) {
        if (variable.isEmpty() || candidate.isEmpty()) {
            return false;
        }
        if (!candidate.isNumber()) {
            return (variable.text() != null || !variable.isNumber())
                    && candidate.toString().equals(variable.toString());
        }
        if (variable.isNumber()) {
            return areClose(variable.number(), candidate.number());
        }
        Object meaning = Conversions.guess(variable.toString());
        return !(meaning instanceof String) && areClose(Conversions.toNumber(meaning), candidate.number());
    }

    public static boolean areClose(double a, double b) {
        return Math.abs(a - b) <= TOLERANCE;
    }

    @Override
    public boolean test() {
        previous.copy(operands[0].evaluate());
        for (int i = 0; i < relations.length; i++) {
            Value next = operands[i + 1].evaluate();
            if (!relations[i].holds(previous, next)) {
                return false;
            }
            previous.copy(next);
        }
        return true;
    }

    /** The commonest condition, without the two virtual calls and the copy that the general form needs. */
    private static final class WithConstant extends Expression.Test {
        private final Relation relation;
        private final Entry entry;
        private final Value constant;

        WithConstant(Relation relation, Entry entry, Value constant) {
            this.relation = relation;
            this.entry = entry;
            this.constant = constant;
        }

        @Override
        public boolean test() {
            return relation.holds(Variable.filled(entry), constant);
        }
    }
}
